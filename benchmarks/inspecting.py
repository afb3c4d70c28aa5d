"""Times convert --inspect, with validation, on a folder tree of mixed documents: `python benchmarks/inspecting.py`.

The documents are the real ones of a corpus, with those in its zip files, and photographs and notes made here. Each
copy has bytes of its own. The second run finds one file changed.
"""

import argparse
import io
import os
import random
import tempfile
import zipfile
from pathlib import Path

from PIL import Image

from support import ROOT, fondsgraph, machine

FILES_IN_A_FOLDER = 50


def samples(corpus: Path) -> dict[str, bytes]:
    paths = [path for path in corpus.rglob("*.*") if path.suffix not in {".txt", ".csv"}]
    if not paths:
        raise SystemExit(f"There are no documents in {corpus}. Give a folder of them with --corpus.")
    found = {path.name: path.read_bytes() for path in sorted(paths) if path.suffix != ".zip"}
    for path in (path for path in paths if path.suffix == ".zip"):
        with zipfile.ZipFile(path) as packed:
            found |= {name: packed.read(name) for name in packed.namelist()}
    return found | {"photograph.jpg": photograph(), "note.txt": "En linje om lønn og vilkår.\n".encode("cp1252") * 100}


def photograph() -> bytes:
    exif, data = Image.Exif(), io.BytesIO()
    exif.get_ifd(0x8769)[0x9003] = "2008:05:01 11:30:00"
    Image.frombytes("L", (600, 400), random.Random(1).randbytes(240_000)).save(data, "JPEG", exif=exif)
    return data.getvalue()


def write_tree(top: Path, documents: dict[str, bytes], count: int) -> int:
    """Gives its size in bytes."""
    names, size = list(documents), 0
    for number in range(count):
        name = names[number % len(names)]
        path = top / f"folder {number // FILES_IN_A_FOLDER}" / f"n{number}x {name}"
        path.parent.mkdir(parents=True, exist_ok=True)
        size += path.write_bytes(documents[name] + b"\n%d" % number)
    return size


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, default=ROOT.parent / "shared" / "corpus" / "documents")
    parser.add_argument("--documents", type=int, default=10_000)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["FONDSGRAPH_CACHE"], tree = str(Path(scratch, "cache")), Path(scratch, "tree")
        size = write_tree(tree, samples(options.corpus), options.documents)
        print(f"{options.documents:,} documents, {size / 1e6:,.0f} MB; {machine()}")
        command = ("convert", tree, "--as", "folder", "--inspect", "--audience", "all", "--jobs", options.jobs)
        for name in ("first run", "second run"):
            run = fondsgraph(*command, "-o", Path(scratch, "rdf"))
            print(f"{name:10} {run.seconds:6.1f} s {run.megabytes:5.0f} MB")
            (tree / "new.txt").write_text(name, encoding="utf-8")


if __name__ == "__main__":
    main()
