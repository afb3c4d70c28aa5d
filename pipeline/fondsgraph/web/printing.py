"""Finding aids to read and print, each as one HTML file."""

from pathlib import Path

from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.names import file_stem
from fondsgraph.files.paths import AnyPath, Inputs
from fondsgraph.model.description import FindingAid
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Log
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.output_folder import output_folder
from fondsgraph.runs.reporting import write_report
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.rebuild import graph_inputs
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.lowering import lower_input
from fondsgraph.stages.steps.rebuilt_files import RebuiltFiles, contents_of
from fondsgraph.web.pages import LANGUAGES
from fondsgraph.web.site.finding_aid import finding_aid_html


@checks_types
def finding_aid(
    inputs: Inputs | None,
    output: AnyPath,
    *,
    store: AnyPath | None = None,
    language: str = "en",
    profile: AnyPath | None = None,
    progress: Progress | None = None,
) -> Report:
    """Writes a page to print for each fonds in RDF files or, with `inputs=None`, in a store. It has all it is given.

    `language` is that of the headings, `en` or `nb`.
    """
    one_of("language", language, LANGUAGES)
    chosen, report = SharedArguments(profile=profile).settings().profile, Report("finding-aid", output=Path(output))
    given, holder = (
        graph_inputs(inputs, store, None, chosen.limits, report),
        chosen.site.name or chosen.institution.name,
    )
    with output_folder(Path(output)) as folder:
        files = RebuiltFiles(folder)
        for done, graphs in enumerate(given, 1):
            source, log = SourceReport(graphs.name), Log(graphs.name)
            with one_source(log, chosen.limits):
                aids = [each for each in lower_input(graphs, chosen.limits, log) if isinstance(each, FindingAid)]
                lifting.count(aids, source)
                for aid in aids:
                    stem, contents = file_stem(aid), contents_of([aid])
                    page = finding_aid_html(aid, language, holder).encode()
                    source.outputs.append(files.write(stem, ".html", [page], contents, log))
            report.sources.append(close_log(log, source))
            if progress:
                progress(done, len(given))
        if report.ok and not any(source.outputs for source in report.sources):
            raise UsageError("There is no fonds in that RDF, and so no finding aid to write.")
        write_report(report, folder)
    return report
