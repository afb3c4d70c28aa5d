"""The arguments and options that several commands share."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)
_WORTH_WORKERS = 2_000_000


def inputs(metavar: str = "INPUT...", required: bool = True) -> Callable[[Command], Command]:
    return click.argument("inputs", nargs=-1, required=required, type=PATH, metavar=metavar)


def output(meaning: str, required: bool = True) -> Callable[[Command], Command]:
    return click.option("-o", "--output", type=PATH, metavar="DIR", required=required, help=meaning)


def store(required: bool = False) -> Callable[[Command], Command]:
    return click.option("--store", type=PATH, metavar="DIR", required=required, help="The embedded store's folder.")


def audience(default: str | None) -> Callable[[Command], Command]:
    meaning = "'public' leaves out what is not public; 'all' keeps it, still marked."
    return click.option(
        "--audience", type=click.Choice(["public", "all"]), default=default, show_default=True, help=meaning
    )


profile = click.option("--profile", type=PATH, metavar="FILE", help="Your choices; see `fondsgraph profile`.")
_jobs = click.option("--jobs", type=click.IntRange(1), metavar="N", help="Worker processes.  [default: one per core]")
_scheduler = click.option("--scheduler", metavar="ADDRESS", help="A Dask scheduler, whose workers do the work.")
engine = click.option("--engine", type=click.Choice(["fast", "pyshacl"]), help="The SHACL engine.  [default: fast]")
validate = click.option(
    "--validate/--no-validate", default=True, help="Check the graph against the shapes.  [default: on]"
)
endpoint = click.option("--endpoint", metavar="URL", help="Where a remote store takes SPARQL queries.")
base_iri = click.option("--base-iri", metavar="IRI", help="Where minted IRIs begin. It overrides the profile's.")
_as = click.option(
    "--as", "source_format", metavar="FORMAT", help="Such as 'folder', 'cases', or a crosswalk file for a table."
)
_plan = click.option("--plan", type=PATH, metavar="FILE", help="An edited plan; see `fondsgraph plan`.")
_checksums = click.option("--checksums", is_flag=True, help="Give each file of an archive its SHA-256.")
_inspect = click.option(
    "--inspect", is_flag=True, help="Open each file of an archive, for its format, date and e-mail."
)


def workers(command: Command) -> Command:
    return _jobs(_scheduler(command))


def reading(command: Command) -> Command:
    """For every command that reads sources."""
    return profile(base_iri(_as(_plan(_checksums(_inspect(workers(command)))))))


def jobs_for(paths: Iterable[Path]) -> int:
    """Starting workers takes longer than a small input does."""
    size = 0
    for path in paths:
        for file in path.rglob("*") if path.is_dir() else [path]:
            size += os.lstat(file).st_size if os.path.lexists(file) else 0
            if size > _WORTH_WORKERS:
                return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return 1
