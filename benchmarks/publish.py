"""Times publish and the named queries beside a bare bulk load: `python benchmarks/publish.py`."""

import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

from fondsgraph import named_queries, query
from support import (
    FONDSGRAPH,
    compared,
    copy_corpus,
    corpus_options,
    emptied,
    fondsgraph,
    machine,
    timed,
    total_megabytes,
)

BARE_LOAD = (
    "import sys, pyoxigraph; store = pyoxigraph.Store(sys.argv[1]); store.bulk_load(path=sys.argv[2]); store.flush()"
)
TEXTS = {"code": "2008", "words": "musée", "from": "1920", "to": "1930"}
LEADING_TO = {
    "fonds": "?thing rico:isOrWasDescribedBy [] ; rico:directlyIncludes* ?unit",
    "creator": "?unit rico:hasOrganicProvenance ?thing",
    "agent": "?unit rico:hasOrganicProvenance ?thing",
    "subject": "?unit rico:hasOrHadSubject ?thing",
    "place": "?thing a rico:Place . ?unit ?property ?thing",
}
"""By parameter: the things that it can name, and what leads to them."""

Question = tuple[str, dict[str, str]]


def most_used(pattern: str, small: Path, large: Path) -> dict[str, str]:
    """Of those that both stores say as much about, so that the answer is the same size."""
    sparql = f"""SELECT ?thing (MIN(?label) AS ?name) (COUNT(DISTINCT ?unit) AS ?count) {{
        {pattern} OPTIONAL {{ ?thing rdfs:label ?label }} }} GROUP BY ?thing"""
    few, many = (query(sparql, store).rows for store in (small, large))
    return max((row for row in few if row in many), key=lambda row: (int(row["count"]), row["thing"]))


def questions(small: Path, large: Path) -> tuple[dict[str, Question], dict[str, Question]]:
    """Those about the whole store, and those about one thing."""
    things = {key: most_used(pattern, small, large) for key, pattern in LEADING_TO.items()}
    of_all, of_one = {"by-period, a century": ("by-period", {"from": "1900", "to": "2000"})}, dict[str, Question]()
    for name, named in named_queries().items():
        if key := next((key for key in named.parameters if key in things), ""):
            of_one[f"{name}, by IRI"] = name, {key: things[key]["thing"]}
            of_one[f"{name}, by name"] = name, {key: things[key]["name"]}
        else:
            of_all[name] = name, {key: TEXTS[key] for key in named.parameters if key in TEXTS}
    return dict(sorted(of_all.items())), of_one


def asked(question: Question, store: Path) -> float:
    settings = [word for key, value in question[1].items() for word in ("--set", f"{key}={value}")]
    return fondsgraph("query", question[0], "--store", store, "--format", "csv", *settings).seconds


def write_quads(sources: Path, rdf: Path, quads: Path) -> int:
    fondsgraph("convert", sources, "-o", rdf, "--format", "nquads", "--no-validate")
    with quads.open("wb") as file:
        file.writelines(path.read_bytes() for path in sorted(rdf.glob("*.nq")))
    with quads.open("rb") as file:
        return sum(1 for _ in file)


def megabytes_in(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def main() -> None:
    options = corpus_options(__doc__, runs=3).parse_args()
    times, in_small = defaultdict[str, list[float]](list), defaultdict[str, list[float]](list)
    with tempfile.TemporaryDirectory() as scratch:
        sources, tenth, store, small, bare = (Path(scratch, name) for name in ("in", "tenth", "store", "small", "bare"))
        copy_corpus(options.corpus, sources, options.copies)
        copy_corpus(options.corpus, tenth, max(options.copies // 10, 1))
        count = write_quads(sources, Path(scratch, "rdf"), quads := Path(scratch, "all.nq"))
        fondsgraph("publish", tenth, "--store", small)
        memory = total_megabytes(*FONDSGRAPH, "publish", sources, "--store", store)
        of_all, of_one = questions(small, store)
        for _ in range(options.runs):
            times["bare load"].append(timed(sys.executable, "-c", BARE_LOAD, emptied(bare), quads).seconds)
            times["publish"].append(fondsgraph("publish", sources, "--store", emptied(store)).seconds)
            times["publish again"].append(fondsgraph("publish", sources, "--store", store).seconds)
            for label, question in (of_all | of_one).items():
                times[label].append(asked(question, store))
                if label in of_one:
                    in_small[label].append(asked(question, small))
        sizes = {"sources": sources, "bare database": bare, "store": store, "its index": next(store.glob("*/search"))}
        print(f"{count:,} statements; medians of {options.runs} runs of each command; {machine()}")
        print("; ".join(f"{name} {megabytes_in(folder):.0f} MB" for name, folder in sizes.items()))
    print(f"publish takes {memory:.0f} MB in all its processes")
    for label, seconds in times.items():
        beside = "publish" if label == "publish again" else "bare load"
        growth = f"; {compared(seconds, in_small[label])} times a tenth of the store" if label in in_small else ""
        print(f"{label:26}{median(seconds):6.2f} s, {compared(seconds, times[beside])} times {beside}{growth}")


if __name__ == "__main__":
    main()
