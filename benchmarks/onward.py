"""Times rebuild beside convert, and publish beside a bare bulk load: `python benchmarks/onward.py`."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import pyoxigraph as ox

from support import compared, copy_corpus, corpus_options, emptied, fondsgraph, machine, timed

BARE_LOAD = (
    "import sys, pyoxigraph; store = pyoxigraph.Store(sys.argv[1]); store.bulk_load(path=sys.argv[2]); store.flush()"
)
# The command itself, with a clock around the search index.
PUBLISH = """
import sys, time
from fondsgraph.__main__ import run
from fondsgraph.search import index as search_index

def timed_index(*arguments, update=search_index.update_index):
    start = time.perf_counter()
    update(*arguments)
    print(time.perf_counter() - start, file=sys.stderr)

search_index.update_index = timed_index
run()
"""


def publish(*arguments: object) -> tuple[float, float]:
    """The seconds without the search index, and those of the index."""
    start = time.perf_counter()
    command = [sys.executable, "-c", PUBLISH, "publish", *map(str, arguments)]
    index = float(subprocess.run(command, capture_output=True, check=True).stderr.split()[0])
    return time.perf_counter() - start - index, index


def write_statements(rdf: Path, quads: Path, triples: Path) -> int:
    count = 0
    with quads.open("wb") as named, triples.open("wb") as unnamed:
        for number, path in enumerate(sorted(rdf.glob("*.ttl"))):
            ntriples = ox.serialize(ox.parse(path=path), format=ox.RdfFormat.N_TRIPLES)
            named.write(ntriples.replace(b" .\n", b" <https://archive.example/%d> .\n" % number))
            unnamed.write(ntriples)
            count += ntriples.count(b"\n")
    return count


def megabytes_in(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def main() -> None:
    options, times = corpus_options(__doc__, runs=3).parse_args(), {}
    with tempfile.TemporaryDirectory() as scratch:
        sources, rdf, output, quads, triples = (Path(scratch, name) for name in ("in", "rdf", "out", "a.nq", "a.nt"))
        copy_corpus(options.corpus, sources, options.copies)
        fondsgraph("convert", sources, "-o", rdf)
        count = write_statements(rdf, quads, triples)
        for _ in range(options.runs):
            runs = {
                "convert": fondsgraph("convert", sources, "-o", emptied(output)).seconds,
                "rebuild": fondsgraph("rebuild", rdf, "-o", emptied(output), "--to", "ead3").seconds,
                "bare load, one graph": timed(sys.executable, "-c", BARE_LOAD, emptied(output), triples).seconds,
                "publish --no-validate": publish(rdf, "--store", emptied(output), "--no-validate")[0],
                "bare load": timed(sys.executable, "-c", BARE_LOAD, emptied(output), quads).seconds,
            }
            runs["publish"], runs["search index"] = publish(rdf, "--store", emptied(output))
            for name, seconds in runs.items():
                times.setdefault(name, []).append(seconds)
        sizes = f"{megabytes_in(rdf):.0f} MB of Turtle, {megabytes_in(output):.0f} MB of store"
    print(f"{count:,} triples, {sizes}; medians of {options.runs} runs; {machine()}")
    for name, seconds in times.items():
        beside = "convert" if name in {"convert", "rebuild"} else "bare load"
        print(f"{name:24}{median(seconds):6.1f} s, {compared(seconds, times[beside])} times {beside}")


if __name__ == "__main__":
    main()
