"""The rows of AtoM's template for descriptions: parents first, and a translation straight after its unit."""

from contextlib import suppress
from decimal import Decimal, InvalidOperation

from fondsgraph.model.atom.terms import LEVEL_TERMS, culture_for, term_named
from fondsgraph.model.description import Entry, FindingAid, Unit, main_of, of_kind, text_of, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.keys import short_digest
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.targets.atom.actors import Actors
from fondsgraph.targets.atom.cells import without_separators
from fondsgraph.targets.atom.columns import Columns
from fondsgraph.targets.atom.languages import culture_of, declared_language
from fondsgraph.targets.atom.units import columns_of, title_fonds

# What AtoM takes from a row that translates another.
_TRANSLATED: tuple[Kind, ...] = (
    "title", "extent", "custodhist", "acqinfo", "scopecontent", "appraisal", "accruals", "arrangement",
    "accessrestrict", "userestrict", "phystech", "otherfindaid", "originalsloc", "altformavail", "relatedmaterial",
)  # fmt: skip


class UnitRows:
    def __init__(self, actors: Actors) -> None:
        self.actors = actors
        self._keys: set[str | Decimal] = set()

    def rows_of(self, aid: FindingAid, log: Log) -> list[tuple[Columns, str]]:
        """Each with its language."""
        title_fonds(aid)
        for entry in aid.entries:
            if entry.kind != "document_language":
                log.omit(f"the {entry.kind} of a finding aid", "The template describes units, and not the finding aid.")
        rows, parents = list[tuple[Columns, str]](), dict[int, str]()
        for unit in walk_units(aid.fonds):
            key, language = self._claim_key(unit), _language_of(unit, aid)
            parents |= {id(part): key for part in unit.parts}
            own, translations = _split_translations(unit.entries, self._culture(unit, language))
            rows.append((self._row(unit, own, parents.get(id(unit), ""), log) | {"legacyId": [key]}, language))
            for culture, entries in translations.items():
                rows.append((columns_of(unit, entries, self.actors, log) | {"legacyId": [key]}, culture))
        for columns, _ in rows:
            without_separators(columns, bundled_crosswalks()["atom-isad"], log)
        return rows

    def _row(self, unit: Unit, entries: list[Entry], parent: str, log: Log) -> Columns:
        columns = columns_of(unit, entries, self.actors, log)
        columns["levelOfDescription"] = [_level(unit)]
        columns["publicationStatus"] = ["Draft" if unit.internal else "Published"]
        if parent:
            columns["parentId"] = [parent]
            if columns.pop("qubitParentSlug", None):
                log.omit("the qubitParentSlug of a part", "AtoM would put it before the parentId.")
        return columns

    def _culture(self, unit: Unit, language: str) -> str:
        """That of its row, which no translation may have too."""
        if not culture_for(language) or not any("language" in entry.details for entry in unit.entries):
            return "en"
        columns = self._row(unit, unit.entries, "", Log())
        return culture_of(language, columns, bundled_crosswalks()["atom-isad"])

    def _claim_key(self, unit: Unit) -> str:
        key = unit.id or short_digest(unit.iri)
        while _as_compared(key) in self._keys or (key == "0" and unit.parts):  # AtoM takes the parent 0 for none
            key = short_digest(f"{unit.iri} {key}")
        self._keys.add(_as_compared(key))
        return key


def _as_compared(key: str) -> str | Decimal:
    """To AtoM, `1.1` is the same key as `1.10`, and `a` as `A`."""
    with suppress(InvalidOperation):
        if (number := Decimal(key)).is_finite():
            return number
    return key.casefold()


def _level(unit: Unit) -> str:
    """The source's own word, unless that is one of AtoM's, which must be in the row's language."""
    own = text_of(unit.entries, "level_name")
    if own and not term_named("levels", own):
        return own
    if unit.level == "otherlevel":
        return own
    return LEVEL_TERMS.get(unit.level, unit.level)


def _language_of(unit: Unit, aid: FindingAid) -> str:
    """The finding aid's, unless the unit's texts all have one of their own."""
    declared, title = declared_language(aid), main_of(unit.entries, "title")
    own = title.details.get("language", "") if title else ""
    is_whole = not declared or all("language" in entry.details for entry in of_kind(unit.entries, *_TRANSLATED))
    return own if is_whole and culture_for(own) else declared or aid.language


def _split_translations(entries: list[Entry], culture: str) -> tuple[list[Entry], dict[str, list[Entry]]]:
    """A text is a translation if AtoM has its language, and the unit has that field in its own language too."""

    def other_culture(entry: Entry) -> str:
        found = culture_for(entry.details.get("language", "")) if entry.kind in _TRANSLATED else ""
        return "" if found == culture else found

    kinds = {entry.kind for entry in entries if not other_culture(entry)}
    own, translations = list[Entry](), dict[str, list[Entry]]()
    for entry in entries:
        other = other_culture(entry) if entry.kind in kinds else ""
        is_second_title = entry.kind == "title" and of_kind(translations.get(other, ()), "title")
        (translations.setdefault(other, []) if other and not is_second_title else own).append(entry)
    return own, translations
