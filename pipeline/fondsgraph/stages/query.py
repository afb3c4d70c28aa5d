"""Named queries and the user's own, against a store."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import NamedNode

from fondsgraph._bundle import bundled
from fondsgraph.files.decoding import decode
from fondsgraph.files.paths import AnyPath
from fondsgraph.model.errors import QueryError, SourceError, did_you_mean
from fondsgraph.model.findings import Log
from fondsgraph.rdf.sparql_text import parameters, with_values
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.stores.interface import Answer
from fondsgraph.stores.opening import store_to_read

_PARAMETER = re.compile(r"^# \$(\w+)(?: = \"(.*)\")?: (.*)$", re.MULTILINE)


@dataclass(frozen=True)
class NamedQuery:
    name: str
    question: str
    parameters: dict[str, str]
    """Each parameter, and what it is."""
    defaults: dict[str, str]
    sparql: str


def named_queries() -> dict[str, NamedQuery]:
    """The queries that come with fondsgraph."""
    paths = sorted(bundled("queries").glob("*.rq"))
    return {path.stem: _parse(path.stem, path.read_text(encoding="utf-8")) for path in paths}


def _parse(name: str, sparql: str) -> NamedQuery:
    declared = list(_PARAMETER.finditer(sparql))
    defaults = {match[1]: match[2] for match in declared if match[2] is not None}
    question = sparql.partition("\n")[0].removeprefix("#").strip()
    return NamedQuery(name, question, {match[1]: match[3] for match in declared}, defaults, sparql)


@checks_types
def query(
    name: AnyPath,
    store: AnyPath | None = None,
    *,
    endpoint: str | None = None,
    values: Mapping[str, str | float] | None = None,
) -> Answer:
    """Answers a named query, a SPARQL file or SPARQL text. `values` fills the variables written with `$`.

    A number there stands for its digits, as it does after `--set`.
    """
    texts = {key: value if isinstance(value, str) else _digits(value) for key, value in (values or {}).items()}
    return store_to_read(store, endpoint).query(filled_in(_find(name), texts))


def _digits(number: float) -> str:
    return str(int(number) if number % 1 == 0 else number)


def filled_in(chosen: NamedQuery, values: Mapping[str, str]) -> str:
    known = parameters(chosen.sparql)
    for key in values:
        if key not in known:
            raise QueryError(f"The query has no parameter ${key}.{did_you_mean(key, known)}")
    for key, meaning in chosen.parameters.items():
        if key not in values and key not in chosen.defaults:
            raise QueryError(f"The query needs --set {key}=VALUE: {meaning}")
    values = {**chosen.defaults, **values}
    _check_years({key: values[key] for key, meaning in chosen.parameters.items() if meaning.endswith(" year.")})
    _check_choices({key: values[key] for key, meaning in chosen.parameters.items() if meaning.endswith(" yes or no.")})
    iris = {key: _as_iri(values[key]) for key, meaning in chosen.parameters.items() if " IRI, " in meaning}
    return with_values(chosen.sparql, {**values, **iris})


def _as_iri(value: str) -> str:
    """A store finds an IRI at once, but has to read every name to find a text."""
    with suppress(ValueError):
        return str(NamedNode(value)) if re.match(r"\w+://|urn:", value) else value
    return value


def _check_years(years: Mapping[str, str]) -> None:
    """SPARQL would answer a wrong one with no rows."""
    for key, year in years.items():
        if not re.fullmatch("-?[0-9]{1,4}", year):
            raise QueryError(f"The value of {key} must be a year, such as 1920, and '{year}' is not.")
    if (numbers := list(map(int, years.values()))) != sorted(numbers):
        raise QueryError(f"The years {' and '.join(years.values())} run backwards.")


def _check_choices(choices: Mapping[str, str]) -> None:
    """Any other word would be taken for no."""
    for key, word in choices.items():
        if word.lower() not in {"yes", "no"}:
            raise QueryError(f"The value of {key} must be yes or no, and '{word}' is neither.")


def _find(name: AnyPath) -> NamedQuery:
    known = named_queries()
    if isinstance(name, str) and name in known:
        return known[name]
    if isinstance(name, str) and re.search(r"\{.*\}|^DESCRIBE\s", name, re.DOTALL | re.IGNORECASE):
        return _parse("", name)
    try:
        return _parse(str(name), decode(Path(name).read_bytes(), Log()).replace("\r\n", "\n"))
    except OSError:
        raise QueryError(
            f"There is no named query or readable file '{name}'.{did_you_mean(str(name), known)}"
        ) from None
    except SourceError as error:
        raise QueryError(f"{name}:{error.line}: {error.message}") from None
