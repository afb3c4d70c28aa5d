"""The whole pipeline, on the sample archives."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fondsgraph._bundle import bundled
from fondsgraph.checks.report import Report
from fondsgraph.files.paths import AnyPath
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.stages.convert import convert
from fondsgraph.stages.link import link
from fondsgraph.stages.publish import publish
from fondsgraph.stages.query import query
from fondsgraph.stages.rebuild import rebuild
from fondsgraph.stores.interface import Answer

_QUESTION = "Which records, books and objects did Solveig Myrvang make?"
_SAMPLES = {
    "descriptions": ("EAD and EAC-CPF", None, "profile.toml"),
    "sakarkiv": ("a case archive", None, "sakarkiv.toml"),
    "fellesdisk": ("a folder tree", "folder", "fellesdisk.toml"),
}
_CATALOGUES = {"bibliotek": ("a library's danMARC2", "bibliotek.toml"), "museum": ("a museum's LIDO", "profile.toml")}


@dataclass(frozen=True)
class Demo:
    steps: dict[str, Report]
    """What was done, in words, and the report of it."""
    store: Path
    question: str
    answer: Answer

    @property
    def ok(self) -> bool:
        return all(report.ok for report in self.steps.values())


@checks_types
def demo(output: AnyPath = "fondsgraph-demo") -> Demo:
    """Fills `output` with `public/` and `preservation/` (RiC-O), `dias/` and `store/`, and runs a query."""
    folder, data = Path(output), bundled("data")
    public, whole, store = folder / "public", folder / "preservation", folder / "store"
    steps = {}
    for name, (what, source_format, profile) in _SAMPLES.items():
        common = partial(convert, data / name, profile=data / profile, source_format=source_format)
        steps[f"Convert {what} for the public"] = common(public / name)
        steps[f"Convert {what} for preservation"] = common(whole / name, audience="all")
    steps["Rebuild them all for DIAS"] = rebuild(whole, folder / "dias", to="dias", profile=data / "profile.toml")
    for name, (what, profile) in _CATALOGUES.items():
        steps[f"Convert {what}"] = convert(data / name, public / name, profile=data / profile)
    steps["Publish"] = publish(public, store)
    # A person would judge each. In the samples, those of one name are one.
    link(store, decisions={(each.iri, each.other_iri): True for each in link(store).proposals})
    return Demo(steps, store, _QUESTION, query("all-by", store, values={"creator": "Myrvang, Solveig"}))
