import pytest

from fondsgraph.model.languages import THREE_LETTERS, language_tag

TAGS = {
    "nob": "nb", "cze": "cs", "ces": "cs", "wel": "cy", "chi": "zh", "zho": "zh", "kal": "kl", "smj": "smj",
    "grc": "grc", "ENG": "en", "EN": "en", "en_gb": "en-GB", "eng-US": "en-US", "sr-cyrl": "sr-Cyrl", "scr": "hr",
    "es-419": "es-419", "de-1996": "de-1996", "Norsk": "", "": "", "e n": "", "en-": "",
}  # fmt: skip


@pytest.mark.parametrize(("code", "tag"), TAGS.items())
def test_any_code_gives_its_tag(code, tag):
    assert language_tag(code) == tag


def test_a_tag_goes_back_to_the_code_that_ead_uses():
    assert [THREE_LETTERS[tag] for tag in ("de", "cs", "is", "ja")] == ["ger", "cze", "ice", "jpn"]
    assert all(language_tag(code) == tag for tag, code in THREE_LETTERS.items())
