"""Keeps rdflib's SPARQL from reading anything but the graph that it is given."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from rdflib.plugins import sparql
from rdflib.plugins.sparql.parserutils import CompValue

from fondsgraph.model.errors import UsageError

_settings = RLock()


def _refuse_service(_context: object, part: CompValue) -> None:
    if part.name == "ServiceGraphPattern":
        raise UsageError("A query in the shapes has SERVICE, and shapes may not use the network. Take it out.")
    raise NotImplementedError  # rdflib then evaluates the part itself


@contextmanager
def offline() -> Iterator[None]:
    """rdflib has these settings for the whole process only, so they are put back."""
    with _settings:
        loads_graphs, sparql.SPARQL_LOAD_GRAPHS = sparql.SPARQL_LOAD_GRAPHS, False
        sparql.CUSTOM_EVALS[__name__] = _refuse_service
        try:
            yield
        finally:
            sparql.SPARQL_LOAD_GRAPHS = loads_graphs
            del sparql.CUSTOM_EVALS[__name__]
