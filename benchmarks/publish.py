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
NAMES = {
    "fonds": "Papers of the ferry company",
    "creator": "Tolvik, Ingrid",
    "agent": "Tolvik, Ingrid",
    "subject": "Cable ferries",
    "place": "Nordvik",
}
"""By parameter. Only one made-up fonds has these, so a question gets the same answer from a store of any size."""
ONE_FONDS = """<ead><eadheader><eadid>ferries</eadid></eadheader><archdesc level="fonds">
<did><unittitle>{fonds}</unittitle><origination><persname>{creator}</persname></origination></did>
<controlaccess><subject>{subject}</subject><geogname>{place}</geogname></controlaccess>
<dsc>{parts}</dsc></archdesc></ead>"""
LARGEST_FONDS = """SELECT ?fonds { ?fonds rico:isOrWasDescribedBy [] ; rico:directlyIncludes* ?unit }
GROUP BY ?fonds ORDER BY DESC(COUNT(*)) ?fonds LIMIT 1"""

Question = tuple[str, dict[str, str]]


def write_sources(corpus: Path, folder: Path, copies: int) -> None:
    copy_corpus(corpus, folder, copies)
    parts = "".join(f'<c level="file"><did><unittitle>Log {number}</unittitle></did></c>' for number in range(100))
    (folder / "ferries.xml").write_text(ONE_FONDS.format(**NAMES, parts=parts), encoding="utf-8")


def iri_of(name: str, store: Path) -> str:
    sparql = "SELECT ?thing { ?thing rdfs:label $name FILTER NOT EXISTS { ?thing rico:describesOrDescribed [] } }"
    return query(sparql, store, values={"name": name}).rows[0]["thing"]


def questions(store: Path) -> tuple[dict[str, Question], dict[str, Question]]:
    """Those about the whole store, and those about one thing."""
    of_all: dict[str, Question] = {"by-period, a century": ("by-period", {"from": "1900", "to": "2000"})}
    of_one: dict[str, Question] = {"tree, the largest fonds": ("tree", query(LARGEST_FONDS, store).rows[0])}
    for name, named in named_queries().items():
        if key := next((key for key in named.parameters if key in NAMES), ""):
            of_one[f"{name}, by IRI"] = name, {key: iri_of(NAMES[key], store)}
            of_one[f"{name}, by name"] = name, {key: NAMES[key]}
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
        write_sources(options.corpus, sources, options.copies)
        write_sources(options.corpus, tenth, max(options.copies // 10, 1))
        count = write_quads(sources, Path(scratch, "rdf"), quads := Path(scratch, "all.nq"))
        fondsgraph("publish", tenth, "--store", small)
        memory = total_megabytes(*FONDSGRAPH, "publish", sources, "--store", store)
        of_all, of_one = questions(small)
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
