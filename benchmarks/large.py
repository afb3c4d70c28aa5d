"""Takes one made-up finding aid of 500,000 units through each command: `python benchmarks/large.py`."""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from support import fondsgraph, machine

HEAD = (
    '<ead><eadheader><eadid>stor</eadid></eadheader>\n<archdesc level="fonds">'
    "<did><unittitle>Nordvik kommune</unittitle></did><dsc>\n"
)


def opened(number: int, level: str) -> str:
    """One in a hundred is not public."""
    year, mark = 1850 + number % 150, ' audience="internal"' * (number % 100 == 42 and level == "file")
    return f"""<c id="u{number}" level="{level}"{mark}>
  <did>
    <unitid type="signatur">NK/{number}</unitid>
    <unittitle>Søknad nr. {number} om løyve til å byggja på Øvre Nordvik – med kart</unittitle>
    <unitdate normal="{year}/{year + number % 9}">{year}–{year + number % 9}</unitdate>
  </did>
  <scopecontent><p>Saka har {number % 37} vedlegg, og vart handsama i formannskapet i {year}.</p></scopecontent>
  <controlaccess><geogname>Gard {number % 5000}</geogname></controlaccess>
"""


def components(units: int, per_series: int) -> Iterator[str]:
    for first in range(1, units, per_series):
        yield opened(first, "series")
        yield from (opened(number, "file") + "</c>\n" for number in range(first + 1, min(first + per_series, units)))
        yield "</c>\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--units", type=int, default=500_000)
    parser.add_argument("--per-series", type=int, nargs="+", default=[1000, 500_000])
    parser.add_argument("--commands", nargs="+", default=["convert", "rebuild", "publish", "publish-rdf", "roundtrip"])
    options = parser.parse_args()
    print(machine())
    for per_series in options.per_series:
        with tempfile.TemporaryDirectory() as scratch:
            source, rdf = Path(scratch, "large.xml"), Path(scratch, "rdf")
            with source.open("w", encoding="utf-8") as file:
                file.write(HEAD)
                file.writelines(components(options.units, per_series))
                file.write("</dsc></archdesc></ead>\n")
            print(f"{options.units:,} units in series of {per_series:,}: {source.stat().st_size / 1e6:.0f} MB")
            commands = {
                "convert": ["convert", source, "-o", rdf],
                "rebuild": ["rebuild", rdf, "-o", Path(scratch, "ead"), "--to", "ead3"],
                "publish": ["publish", source, "--store", Path(scratch, "store")],
                "publish-rdf": ["publish", rdf, "--store", Path(scratch, "other"), "--no-validate"],
                "roundtrip": ["roundtrip", source],
            }
            for name in options.commands:
                run = fondsgraph(*commands[name])
                print(f"  {name:12}{run.seconds:5.0f} s {run.megabytes:5.0f} MB", flush=True)


if __name__ == "__main__":
    main()
