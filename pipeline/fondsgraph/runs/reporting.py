"""Leaves a run's report in a folder."""

from pathlib import Path

from fondsgraph.checks.report import Report, SourceReport, add_finding
from fondsgraph.files.names import OutputNames
from fondsgraph.files.writing import write_whole
from fondsgraph.model.findings import REPORT_FILES
from fondsgraph.runs.digests import digest_of_bytes
from fondsgraph.runs.journal import Written
from fondsgraph.runs.output_folder import OutputFolder, kept_both, output_folder


def leave_report(report: Report) -> None:
    """For a run that writes nothing else to its folder, if it has one."""
    if report.output:
        with output_folder(report.output) as folder:
            write_report(report, folder)


def write_report(report: Report, folder: OutputFolder) -> None:
    json_name, report._page = (_free_name(wanted, report, folder) for wanted in REPORT_FILES)
    content, earlier = report.to_json().encode(errors="replace"), folder.journal.get(json_name)
    is_same = earlier is not None and earlier.output_digest == digest_of_bytes(content)
    are_there = all((folder.path / name).exists() for name in (json_name, report._page))
    if report.unchanged == len(report.sources) and is_same and are_there:
        return
    from fondsgraph.checks.report_page import to_html  # which workers have no use for

    for name, written in ((report._page, to_html(report).encode(errors="replace")), (json_name, content)):
        write_whole(folder.path / name, written)
        folder.journal.add(Written(name, SourceReport(""), output_digest=digest_of_bytes(written), command="report"))


def _free_name(wanted: str, report: Report, folder: OutputFolder) -> str:
    line = Written(wanted, SourceReport(""), command="report")
    name = OutputNames().claim(Path(wanted).stem, Path(wanted).suffix, lambda each: not folder.obstacle(each, line))
    if name != wanted:
        add_finding(report, kept_both(wanted, folder.obstacle(wanted, line), name))
    return name
