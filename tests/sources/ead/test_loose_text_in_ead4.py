"""EAD 4 that has text where its schema wants elements."""

import pytest

from support import convert_text


@pytest.mark.parametrize("form_type", ["analogOriginal", "analogDerived", "digitalDerived"])
def test_a_physical_description_in_plain_words_is_kept(tmp_path, form_type):
    form = f'<formAvailable formAvailableType="{form_type}"><physicalDescription>Three reels</physicalDescription>'
    content = (
        '<ead xmlns="https://archivists.org/ns/ead/v4"><control><recordId>f</recordId></control>'
        f"<archDesc><formsAvailable>{form}</formAvailable></formsAvailable></archDesc></ead>"
    )
    assert '"Three reels"' in convert_text(tmp_path, content)[1]
