"""Times rebuild beside convert: `python benchmarks/rebuild.py`."""

import tempfile
from pathlib import Path
from statistics import median

from support import compared, copy_corpus, corpus_options, emptied, fondsgraph, machine


def main() -> None:
    options, converting, rebuilding = corpus_options(__doc__, runs=3).parse_args(), list[float](), list[float]()
    with tempfile.TemporaryDirectory() as scratch:
        sources, rdf, output = (Path(scratch, name) for name in ("in", "rdf", "out"))
        copy_corpus(options.corpus, sources, options.copies)
        for _ in range(options.runs):
            converting.append(fondsgraph("convert", sources, "-o", emptied(rdf)).seconds)
            rebuilding.append(fondsgraph("rebuild", rdf, "-o", emptied(output), "--to", "ead3").seconds)
    print(f"Medians of {options.runs} runs; {machine()}")
    print(f"convert {median(converting):6.1f} s")
    print(f"rebuild {median(rebuilding):6.1f} s, {compared(rebuilding, converting)} times convert")


if __name__ == "__main__":
    main()
