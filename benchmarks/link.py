"""Times `link` on 100,000 made-up agents with names as skewed as real ones: `python benchmarks/link.py`."""
# ruff: noqa: SIM905

import random
import tempfile
from itertools import accumulate, product
from pathlib import Path

from support import fondsgraph, machine

AGENTS, CATALOGUES = 100_000, 10
FORENAMES = [
    start + end
    for start, end in product(
        "An Be Da El Gu Hå In Jo Ka Li Ma No Ol Pe Ra Si To Ul Vi Ås".split(),
        "na ren vard ger dis run mund ve kon stein".split(),
    )
]
SURNAMES = [
    "".join(parts)
    for parts in product(
        "Berg Dal Eng Fjell Gran Hav Is Kvam Lund Myr Nord Os Rø Skog Tang Ul Vass Øst Ås Sol".split(),
        ["", *"e s a en ne er ing ung el".split()],
        "stad vik nes heim rud sen li mo set haug land bø dal eng å".split(),
    )
]


def write_catalogues(folder: Path) -> None:
    """A third of the names are of people in other catalogues, written in that catalogue's way. Each book has two."""
    chance, people = random.Random(6), []
    weights = [list(accumulate(1 / (rank + 10) for rank in range(len(names)))) for names in (FORENAMES, SURNAMES)]
    for catalogue in range(CATALOGUES):
        known, own = list(people), {}
        while len(own) < AGENTS // CATALOGUES:
            if not known or chance.random() > 1 / 3:
                names = (
                    chance.choices(each, cum_weights=cum)[0]
                    for each, cum in zip((FORENAMES, SURNAMES), weights, strict=True)
                )
                people.append((*names, chance.randrange(1700, 1990)))
                first, last, born = people[-1]
            else:
                first, last, born = chance.choice(known)
            name = f"*a{last}*h{first}" + f"*c{born}-" * (chance.random() < 0.6)
            own[name.replace("å", "aa") if catalogue % 3 == 0 else name] = None
        names = list(own)
        records = (
            f"001 00 *a{number}\n100 00 {name}\n245 00 *aBog\n700 00 {chance.choice(names)}\n$\n"
            for number, name in enumerate(names)
        )
        (folder / f"{catalogue}.lin").write_text("".join(records), encoding="utf-8")
        (folder / f"{catalogue}.toml").write_text(f'[catalogue]\nsource = "K{catalogue}"\n', encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, store = Path(scratch), Path(scratch, "store")
        write_catalogues(folder)
        for path in folder.glob("*.lin"):
            fondsgraph("publish", path, "--store", store, "--profile", path.with_suffix(".toml"), "--no-validate")
        run = fondsgraph("link", "--store", store)
        proposals = len((store / "links.csv").read_bytes().splitlines()) - 1
    print(f"{AGENTS:,} agents, {proposals:,} proposals: {run.seconds:.1f} s, {run.megabytes:.0f} MB; {machine()}")


if __name__ == "__main__":
    main()
