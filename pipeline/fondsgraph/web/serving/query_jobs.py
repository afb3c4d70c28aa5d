"""What a worker does with a query."""

import io
import re
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pyoxigraph as ox

from fondsgraph.files.csv_text import to_csv
from fondsgraph.model.limits import MEBIBYTE
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.sparql_text import QUERY_BASE, is_update, keywords
from fondsgraph.stores.database import needs_union
from fondsgraph.stores.interface import Results, as_text, to_rows
from fondsgraph.web.refusal import RefusalError

READ_ONLY = "This endpoint is read-only, and takes no updates."
_ESCAPED_LETTER = re.compile(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])")
_SERVICE_AT = re.compile(r"service\s*(?:silent\s*)?(?=<https?://([^/?#<>\\]*)[/?#>])", re.IGNORECASE)


class BoundedOutput(io.BytesIO):
    def __init__(self, mib: float) -> None:
        super().__init__()
        self.mib = mib

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self.mib * MEBIBYTE:
            raise RefusalError(413, f"The answer is past the limit of {self.mib} MiB. Ask for less, or use LIMIT.")
        return super().write(data)


@dataclass(frozen=True)
class QueryJob:
    sparql: str
    service_hosts: frozenset[str]
    result_mib: float
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()

    def serialised(self, table_type: str, graph_type: str, dataset: ox.Store) -> tuple[str, bytes]:
        """The media type that fits the query's form, and the answer in it."""
        results, output = self._results(dataset), BoundedOutput(self.result_mib)
        media_type = graph_type if isinstance(results, ox.QueryTriples) else table_type
        if not media_type:
            raise RefusalError(406, "The answer cannot be given in any format that the request accepts.")
        if isinstance(results, ox.QueryTriples):
            ox.serialize(results, output, ox.RdfFormat.from_media_type(media_type), prefixes=PREFIXES)
        else:
            results.serialize(output, ox.QueryResultsFormat.from_media_type(media_type))
        return media_type, output.getvalue()

    def table(self, most: int, dataset: ox.Store) -> tuple[list[str], list[list[tuple[str, bool]]]]:
        """The columns and the first rows. Each cell says whether it is an IRI."""
        columns, rows = to_rows(self._results(dataset))
        shown, size = [], BoundedOutput(self.result_mib)
        for row in islice(rows, most):
            shown.append([(as_text(term), isinstance(term, ox.NamedNode)) for term in row])
            size.write("".join(text for text, _ in shown[-1]).encode())
        return columns, shown

    def texts(self, dataset: ox.Store) -> list[list[str]]:
        return [list(map(as_text, row)) for row in to_rows(self._results(dataset))[1]]

    def spreadsheet(self, dataset: ox.Store) -> bytes:
        (columns, rows), output = to_rows(self._results(dataset)), BoundedOutput(self.result_mib)
        output.write(to_csv([columns]).encode("utf-8-sig"))
        for row in rows:
            output.write(to_csv([list(map(as_text, row))]).encode())
        return output.getvalue()

    def _results(self, dataset: ox.Store) -> Results:
        self._refuse_services()
        graphs: dict[str, Any] = {"use_default_graph_as_union": needs_union(dataset, self.sparql)}
        if self.default_graphs or self.named_graphs:
            try:
                default, named = (list(map(ox.NamedNode, each)) for each in (self.default_graphs, self.named_graphs))
            except ValueError as error:
                raise RefusalError(400, f"A graph's name is not an IRI: {error}.") from None
            graphs = {"default_graph": default, "named_graphs": named}
        return _run(dataset, self.sparql, **graphs)

    def _refuse_services(self) -> None:
        """The engine has no switch for SERVICE, and only its own parser knows where the word is a keyword.

        So the word is spoiled, but before an allowed host. If the query still parses, it asks no other host.
        """
        plain = _ESCAPED_LETTER.sub(lambda code: chr(int(code[1], 16)), self.sparql)
        if "service" not in plain.lower():
            return
        rest = _SERVICE_AT.sub(lambda at: "GRAPH  " if at[1].lower() in self.service_hosts else at[0], plain)
        try:
            _run(ox.Store(), re.sub("(?i)(servic)e", r"\1z", rest))
        except RefusalError:
            if "SERVICE" not in keywords(rest):
                raise
            raise RefusalError(403, "SERVICE is off for that host. The server's owner may allow it.") from None


def _run(dataset: ox.Store, sparql: str, **graphs: Any) -> Results:
    try:
        return dataset.query(sparql, base_iri=QUERY_BASE, prefixes=PREFIXES, **graphs)
    except RuntimeError as error:  # such as a function that the engine lacks
        raise RefusalError(400, f"The query cannot be answered: {error}") from None
    except SyntaxError as error:
        if is_update(sparql):
            raise RefusalError(403, READ_ONLY) from None
        cause = re.sub(r"^error at (\d+):(\d+)", r"at line \1, column \2", " ".join(str(error.msg).split()))
        raise RefusalError(400, f"The query is not valid SPARQL: {cause[:300]}") from None
