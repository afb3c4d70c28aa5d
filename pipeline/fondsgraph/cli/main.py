"""The `fondsgraph` command. Each subcommand is a call or two of the Python API."""

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import fondsgraph
from fondsgraph.checks.report import withheld_in_words
from fondsgraph.cli import options, terminal


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except fondsgraph.FondsgraphError as error:
            click.echo(f"Error: {terminal.inert(str(error))}", err=True)
            sys.exit(2 if isinstance(error, fondsgraph.UsageError) else 1)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(fondsgraph.__version__, prog_name="fondsgraph")
def main() -> None:
    """Archival description as linked data and back: EAD and EAC-CPF to RiC-O 1.1.

    Exit status: 0 done (warnings allowed), 1 a source failed or broke a shape, 2 wrong use.

    Example: fondsgraph demo
    """
    for stream in (sys.stdout, sys.stderr):
        # Windows gives a pipe its old code page, which cannot hold every name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def _run(
    stage: Callable[..., "fondsgraph.Report"], verb: str, arguments: dict[str, Any], lists_findings: bool = False
) -> None:
    if "jobs" in arguments:
        arguments["jobs"] = arguments["jobs"] or options.jobs_for(arguments["inputs"])
    with terminal.progress_bar(stage.__name__.capitalize()) as progress:
        report = stage(**arguments, progress=progress)
    terminal.show_findings(report, lists_findings)
    terminal.show_summary(report, verb, arguments.get("dry_run", False))
    if (
        report.command == "publish"
        and arguments["prune"]
        and not all(source.ok or source.change for source in report.sources)
    ):
        click.echo("Nothing was pruned, since a source failed.", err=True)
    if arguments.get("scrub"):
        click.echo("The store was scrubbed: its files now hold only what it shows.")
    if arguments.get("dry_run"):
        terminal.show_plan(report)
    sys.exit(0 if report.ok else 1)


@main.command()
@click.option(
    "-o",
    "--output",
    type=options.PATH,
    metavar="DIR",
    default="fondsgraph-demo",
    show_default=True,
    help="Where the results go.",
)
def demo(output: Path) -> None:
    """Run the whole pipeline on the sample archives.

    Example: fondsgraph demo -o try-it
    """
    result = fondsgraph.demo(output)
    keys = ("sources", "units", "agents", "records", "warnings")
    rows = [
        [title, *(str(report.summary()[key]) for key in keys), withheld_in_words(report.withheld)]
        for title, report in result.steps.items()
    ]
    terminal.show_table(["step", *keys, "withheld"], rows)
    for report in result.steps.values():
        if not report.ok:
            terminal.show_findings(report)
    click.echo(f"\nEach step left its files and a report.html under {output}.\n")
    click.secho(result.question, bold=True)
    terminal.show_answer(result.answer)
    click.secho(f"\nWho finds '{result.word}', which stands inside a document?", bold=True)
    terminal.show_table(
        ["audience", "finds"], [[who, ", ".join(titles) or "nothing"] for who, titles in result.found.items()]
    )
    click.echo(f'\nAsk more: fondsgraph query --list, then fondsgraph query NAME --store "{result.store}"')
    click.echo(f'Or browse: fondsgraph serve --store "{result.store}"')
    click.echo(f'As staff: fondsgraph serve --store "{output / "staff-store"}" --audience all')
    sys.exit(0 if result.ok else 1)


@main.command()
@options.inputs()
@options.output("Where the RDF and the report go.")
@click.option(
    "--format",
    type=click.Choice(["turtle", "ntriples", "nquads", "trig", "jsonld", "rdfxml"]),
    default="turtle",
    show_default=True,
    help="The RDF syntax.",
)
@click.option("--prune", is_flag=True, help="Delete earlier results whose source is not among the inputs.")
@click.option("--full", is_flag=True, help="Also convert the sources that have not changed since the last run.")
@options.audience("public")
@options.validate
@options.engine
@options.reading
def convert(**arguments: Any) -> None:
    """Convert descriptions to checked RiC-O.

    An INPUT is a file, a folder, or a zip or tar file, with EAD, EAC-CPF, a table, a case archive, or library or
    museum records in it.

    Example: fondsgraph convert exports -o rdf --base-iri https://data.example.org/
    """
    _run(fondsgraph.convert, "Converted", arguments)


@main.command()
@options.inputs()
@click.option("--shapes", metavar="dias|FILE", help="Also check against the DIAS profile, or your own SHACL file.")
@click.option("--shacl-report", type=options.PATH, metavar="FILE", help="Write the standard SHACL report, as Turtle.")
@options.output("Write report.json and report.html here.", required=False)
@options.audience(None)
@options.engine
@options.reading
def validate(**arguments: Any) -> None:
    """Check descriptions, or RiC-O from any tool.

    Example: fondsgraph validate rdf --shapes dias --profile archive.toml
    """
    _run(fondsgraph.validate, "Checked", arguments, lists_findings=True)


@main.command()
@options.inputs("[RDF]...", required=False)
@options.output("Where the files and the report go.")
@click.option(
    "--to",
    type=click.Choice(
        [
            "ead3",
            "ead2002",
            "eac-cpf",
            "eac2",
            "dias",
            "atom-csv",
            "atom-ead",
            "archivesspace",
            "apeead",
            "dkabm",
            "dkabm-2006",
            "oai-dc",
        ]
    ),
    required=True,
    help="What to write.",
)
@options.store()
@options.endpoint
@click.option(
    "--schemas", type=options.PATH, metavar="DIR", help="Validate against the XSDs here. DIAS gets copies of them."
)
@click.option("--place", metavar="WORDS", help="For Dublin Core: only records about this place.")
@click.option("--period", metavar="FROM/TO", help="For Dublin Core: only records from these years.")
@click.option("--subject", metavar="WORDS", help="For Dublin Core: only records with this subject.")
@options.profile
@options.workers
def rebuild(**arguments: Any) -> None:
    """Rebuild EAD, EAC-CPF, DIAS, Dublin Core or files to import.

    It writes all it is given, so start from `convert --audience all` for a whole copy.

    Example: fondsgraph rebuild rdf -o delivery --to dias --profile archive.toml
    """
    _run(fondsgraph.rebuild, "Rebuilt", arguments)


@main.command("finding-aid")
@options.inputs("[RDF]...", required=False)
@options.output("Where the pages and the report go.")
@options.store()
@click.option("--language", type=click.Choice(["en", "nb"]), default="en", show_default=True, help="Of the headings.")
@options.profile
def finding_aid(**arguments: Any) -> None:
    """Write each fonds as one page to read or print.

    It writes all it is given, and marks what is not public.

    Example: fondsgraph finding-aid rdf -o print --language nb
    """
    _run(fondsgraph.finding_aid, "Wrote finding aids from", arguments)


@main.command()
@options.inputs()
@click.option(
    "--to",
    type=click.Choice(["ead3", "ead2002", "eac-cpf", "eac2"]),
    help="The way back.  [default: EAD3, and an authority record's own version]",
)
@options.output("Write report.json and report.html here.", required=False)
@options.audience("all")
@options.reading
def roundtrip(**arguments: Any) -> None:
    """Lift, rebuild and lift again; show what differs.

    Example: fondsgraph roundtrip exports/ark-1001.xml
    """
    _run(fondsgraph.roundtrip, "Compared", arguments, lists_findings=True)


@main.command()
@click.argument("folder", type=options.PATH)
@click.option("-o", "--output", type=options.PATH, metavar="FILE", required=True, help="The new CSV file.")
@options.profile
@click.option("--as", "source_format", metavar="FORMAT", help="Such as 'folder', 'cases', or a crosswalk file.")
def plan(**arguments: Any) -> None:
    """List a folder tree or any description in a sheet to edit.

    Correct fields there, move units, and put an x where one is to be left out or is internal.

    Example: fondsgraph plan fellesdisk -o plan.csv
    """
    written = fondsgraph.plan(**arguments)
    click.echo(f"Wrote {written}. Edit it in a spreadsheet, and use it with `convert --plan`.", err=True)


@main.command()
@options.inputs(required=False)
@options.store()
@click.option("--graph-store", metavar="URL", help="A remote store, by the Graph Store Protocol.")
@click.option("--update-endpoint", metavar="URL", help="A remote store, by SPARQL Update.")
@options.endpoint
@click.option("--prune", is_flag=True, help="Remove the graphs whose source is not among the inputs.")
@click.option("--replace", is_flag=True, help="Let another archive take an identifier that the store has.")
@click.option("--scrub", is_flag=True, help="Rewrite the store, so that nothing withdrawn stays in its files.")
@click.option("--full-text", is_flag=True, help="Make the words of an archive's documents searchable.")
@click.option("--full", is_flag=True, help="Also read the sources that have not changed since the last run.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
@options.output("Write report.json and report.html here.", required=False)
@options.audience("public")
@options.validate
@options.engine
@options.reading
def publish(**arguments: Any) -> None:
    """Put descriptions or RDF in a store.

    Each source is one named graph, and is replaced as a whole. A remote store's login comes from FONDSGRAPH_USER and
    FONDSGRAPH_PASSWORD, or FONDSGRAPH_TOKEN.

    Example: fondsgraph publish rdf --store store
    """
    _run(fondsgraph.publish, "Read", arguments)


@main.command()
@click.argument("name", metavar="NAME|FILE", required=False)
@options.store()
@options.endpoint
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="A value for $NAME in the query.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
    help="How to print the answer.",
)
@click.option("--list", "listing", is_flag=True, help="List the named queries.")
def query(
    name: str | None, store: Path | None, endpoint: str | None, settings: tuple[str, ...], form: str, listing: bool
) -> None:
    """Ask a store a named query, or your own SPARQL.

    Example: fondsgraph query by-creator --store store --set creator=Hansen
    """
    if listing or name is None:
        known = fondsgraph.named_queries().values()
        rows = [
            [each.name, " ".join(f"[{key}]" if key in each.defaults else key for key in each.parameters), each.question]
            for each in known
        ]
        return terminal.show_table(["name", "--set", "question"], rows)
    if not all("=" in setting for setting in settings):
        raise click.UsageError("--set takes NAME=VALUE.")
    answer = fondsgraph.query(
        name, store, endpoint=endpoint, values=dict(setting.split("=", 1) for setting in settings)
    )
    if form == "table":
        terminal.show_answer(answer)
    else:
        click.echo((answer.to_csv() if form == "csv" else answer.to_json() + "\n").encode(), nl=False)
    if answer.is_cut_off:
        raise fondsgraph.StoreError("The store cut the answer off. Ask for less, or in pages with LIMIT and OFFSET.")
    return None


@main.command()
@options.store(required=True)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", default=8000, show_default=True, help="The port to listen on."
)
@click.option(
    "--host", metavar="ADDRESS", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other computers in."
)
@click.option(
    "--audience",
    type=click.Choice(["public", "all"]),
    default="public",
    show_default=True,
    help="'all' also serves a store that holds what is not public.",
)
@click.option(
    "--query-seconds", type=click.IntRange(1), metavar="N", default=30, show_default=True, help="A query's time limit."
)
@click.option(
    "--query-mib", type=click.IntRange(1), metavar="N", default=1024, show_default=True, help="A query's memory limit."
)
@click.option(
    "--result-mib", type=click.IntRange(1), metavar="N", default=64, show_default=True, help="The largest answer."
)
@click.option(
    "--allow-service", multiple=True, metavar="HOST", help="A host, with its port if any, that SERVICE may ask."
)
@click.option(
    "--name", metavar="TEXT", default="fondsgraph", help="What the site is called. It overrides the profile's."
)
@click.option(
    "--admin-email", metavar="ADDRESS", default="nobody@example.invalid", help="Whom harvesters may write to."
)
@options.profile
def serve(**arguments: Any) -> None:
    """Serve a store as pages, SPARQL, OAI-PMH, SRU and reconciliation.

    It is read-only, and shows what is published while it runs. Stop it with Ctrl+C.

    Example: fondsgraph serve --store store
    """
    fondsgraph.serve(**arguments, started=lambda url: click.echo(f"Serving at {url} (SPARQL at {url}sparql)", err=True))


@main.command()
@click.argument("url")
@options.store(required=True)
@click.option("--prefix", metavar="NAME", help="The metadata format.  [default: the fullest that is offered]")
@click.option("--set", "set_spec", metavar="SPEC", help="Only this set.")
@click.option("--full", is_flag=True, help="Take everything again, and remove what the provider no longer has.")
@options.output("Write report.json and report.html here.", required=False)
@options.audience("public")
@options.validate
@options.engine
@options.profile
@options.base_iri
def harvest(**arguments: Any) -> None:
    """Take an OAI-PMH provider's records into a store.

    A later run takes what has changed, and one that was interrupted goes on.

    Example: fondsgraph harvest https://museum.example/oai --store store
    """
    _run(fondsgraph.harvest, "Harvested", arguments)


@main.command()
@options.store(required=True)
@click.option(
    "--sheet", type=options.PATH, metavar="FILE", help="The CSV file of proposals.  [default: links.csv in the store]"
)
@click.option(
    "--threshold", type=float, metavar="N", default=0.8, show_default=True, help="The lowest score to propose."
)
def link(**arguments: Any) -> None:
    """Link agents, places, terms and books across datasets, and to vocabularies.

    What shares an identifier is linked at once. Like names are proposed: write accept or reject, and run it again.

    Example: fondsgraph link --store store
    """
    terminal.show_links(fondsgraph.link(**arguments))


@main.command()
@click.argument("folder", type=options.PATH, default=".")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", default=0, help="The port.  [default: a free one]")
@click.option(
    "--work", type=options.PATH, metavar="DIR", help="Where choices and results are kept.  [default: in ~/fondsgraph]"
)
@click.option(
    "--upload-mib", type=click.IntRange(1), metavar="N", default=2048, show_default=True, help="The largest upload."
)
@click.option("--browser/--no-browser", default=True, help="Open the page.  [default: on]")
def workbench(browser: bool, **arguments: Any) -> None:
    """Do the archivist's whole job in a browser.

    It reads only under FOLDER, which is the current one by default. Stop it with Ctrl+C.

    Example: fondsgraph workbench deliveries
    """

    def started(url: str) -> None:
        click.echo(f"The workbench is at {url}\nLeave this window open while you work.", err=True)
        if browser:
            click.launch(url)

    fondsgraph.workbench(**arguments, started=started)


@main.command()
@click.option("-o", "--output", type=options.PATH, metavar="FILE", help="Write it to a new file, not to the screen.")
def profile(output: Path | None) -> None:
    """Write a commented profile to start from.

    Example: fondsgraph profile -o archive.toml
    """
    if output is None:
        return click.echo(fondsgraph.profile_template(), nl=False)
    try:
        with output.open("x", encoding="utf-8") as file:
            file.write(fondsgraph.profile_template())
    except OSError as error:
        raise fondsgraph.UsageError(f"'{output}' was not written: {error.strerror}.") from None
    return click.echo(f"Wrote {output}. Edit it, and use it with --profile.", err=True)
