"""The whole pipeline, on the sample archives."""

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from fondsgraph._bundle import bundled
from fondsgraph.checks.report import Report
from fondsgraph.files.paths import AnyPath
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.search.finding import Search
from fondsgraph.stages.convert import convert
from fondsgraph.stages.link import link
from fondsgraph.stages.publish import publish
from fondsgraph.stages.query import query
from fondsgraph.stages.rebuild import rebuild
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.stores.interface import Answer

_QUESTION = "Which records, books and objects did Solveig Myrvang make?"
_WORD_IN_A_DOCUMENT = "skifttillegg"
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
    word: str = ""
    found: dict[str, list[str]] = field(default_factory=dict)
    """The titles that a search for that word gives the `staff` and the `public`."""

    @property
    def ok(self) -> bool:
        return all(report.ok for report in self.steps.values())


@checks_types
def demo(output: AnyPath = "fondsgraph-demo") -> Demo:
    """Fills `output` with `public/` and `preservation/` (RiC-O), `dias/`, `store/` and `staff-store/`."""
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
    with_text = partial(publish, data / "sakarkiv", profile=data / "sakarkiv.toml", full_text=True)
    steps["Publish the cases' text for the public"] = with_text(store)
    steps["Publish the cases' text for the staff"] = with_text(folder / "staff-store", audience="all")
    # A person would judge each. In the samples, those of one name are one.
    link(store, decisions={(each.iri, each.other_iri): True for each in link(store).proposals})
    answer = query("all-by", store, values={"creator": "Myrvang, Solveig"})
    found = {"staff": _titles_found(folder / "staff-store"), "public": _titles_found(store)}
    return Demo(steps, store, _QUESTION, answer, _WORD_IN_A_DOCUMENT, found)


def _titles_found(folder: Path) -> list[str]:
    store = EmbeddedStore(folder)
    search = Search(store.state_folder(store.catalogue().state) / "search")
    return [hit.title for hit in search.find(_WORD_IN_A_DOCUMENT, {}, offset=0, limit=10).hits]
