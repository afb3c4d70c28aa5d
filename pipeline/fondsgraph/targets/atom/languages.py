"""The languages of the records, which AtoM must know, and the culture that a row is filed under."""

from fondsgraph.model.atom.terms import culture_for, word_for
from fondsgraph.model.description import Document, Entry, of_kind
from fondsgraph.model.languages import THREE_LETTERS, language_tag
from fondsgraph.model.terms import is_script_note
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.targets.atom.columns import Columns

# AtoM knows about a hundred more, and stops at one that it does not know.
_SCRIPTS = {
    "Arab", "Armn", "Beng", "Brai", "Cans", "Copt", "Cyrl", "Cyrs", "Deva", "Ethi", "Geor", "Glag", "Goth", "Grek",
    "Hang", "Hani", "Hans", "Hant", "Hebr", "Hira", "Jpan", "Kana", "Kore", "Latf", "Latg", "Latn", "Ogam", "Runr",
    "Syrc", "Taml", "Thai", "Tibt",
}  # fmt: skip
# A column with languages or scripts that is kept as a note, and whether it has scripts.
_CODES_IN_NOTES = {"languageOfDescription": False, "scriptOfDescription": True, "language": False, "script": True}


def two_letters(code: str) -> str:
    language = language_tag(code).partition("-")[0]
    return language if language in THREE_LETTERS else ""


def _script(code: str) -> str:
    return code if code.title() in _SCRIPTS else ""


def split_languages(entries: list[Entry]) -> tuple[Columns, list[Entry]]:
    """The codes that AtoM knows, and the other entries. Any other language or script is among those, as a note."""
    languages, scripts, others = list[str](), list[str](), list[Entry]()
    for entry in entries:
        if entry.kind != "language" and not is_script_note(entry):
            others.append(entry)
            continue
        code, script = entry.details.get("code", ""), entry.details.get("script", "")
        languages.append(two_letters(code))
        scripts.append(_script(script))
        if entry.kind == "language" and not two_letters(code) and (entry.text or code):
            others.append(
                Entry("language_note", f"{entry.text} ({code})" if entry.text and code else entry.text or code)
            )
        if script and not _script(script):
            others.append(Entry("language_note", f"Script: {script}"))
    columns = {"language": languages, "script": scripts}
    return {column: list(dict.fromkeys(filter(None, codes))) for column, codes in columns.items()}, others


def settle_codes(columns: Columns, rest_column: str) -> None:
    """Does the same for the languages and scripts of a description, which a table gave as they were typed."""
    for column, has_scripts in _CODES_IN_NOTES.items():
        typed = [code.strip() for value in columns.get(column, ()) for code in value.split("|") if code.strip()]
        known = [_script(code) if has_scripts else two_letters(code) for code in typed]
        columns[column] = list(filter(None, known))
        columns[rest_column] += [
            f"{column}: {code}" for code, is_known in zip(typed, known, strict=True) if not is_known
        ]


def declared_language(document: Document) -> str:
    """As a tag, if there is just one."""
    tags = {language_tag(entry.details.get("code", "")) for entry in of_kind(document.entries, "document_language")}
    return tags.pop() if len(tags) == 1 else ""


def culture_of(language: str, columns: Columns, crosswalk: TableCrosswalk) -> str:
    """AtoM looks terms up in a row's culture. That is its language if AtoM has all the row's terms in it.

    Else it is English, or empty for an unknown language, which AtoM takes for English.
    """
    culture = culture_for(language) or "en"
    terms = ((taxonomy, term) for column, taxonomy in crosswalk.terms.items() for term in columns.get(column, ()))
    if all(word_for(taxonomy, term, culture) for taxonomy, term in terms if term):
        return culture if language else ""
    return "en"


def file_under(culture: str, language: str, columns: Columns, crosswalk: TableCrosswalk) -> Columns:
    """The row with its terms in the culture, and with its true language where that is another."""
    filed = columns | {"culture": [culture]}
    for column in crosswalk.terms.keys() & columns.keys():
        filed[column] = [word_for(crosswalk.terms[column], term, culture or "en") for term in columns[column]]
    is_misfiled = culture == "en" and two_letters(language) not in {"", "en"}
    if is_misfiled and crosswalk.stated_language and not columns.get(crosswalk.stated_language):
        filed[crosswalk.stated_language] = [two_letters(language)]
    return filed
