"""Full reference codes."""

import pytest

from fondsgraph.model.text.references import full_reference


@pytest.mark.parametrize(
    ("codes", "full"),
    [
        (["A-1001", "D", "D-0001", "D-0001-01"], "A-1001/D-0001-01"),
        (["A-1001", "A", "A-0001"], "A-1001/A-0001"),
        (["MS 12", "1", "1"], "MS 12/1/1"),
        (["MS 12", "1", "1.2", ""], "MS 12/1.2"),
        (["MS 12", "1", "12"], "MS 12/1/12"),
        (["SE/RA/420", "SE/RA/420/A", "SE/RA/420/A/3"], "SE/RA/420/A/3"),
        (["MS 12", "MS 12"], "MS 12"),
        (["F/7/1-F/7/900", "F/7/1-F/7/90", "F/7/12"], "F/7/12"),
        (["F/7/1-900", "F/7/12"], "F/7/12"),
        (["2.21.281", "10-25", "12"], "2.21.281/12"),
        (["2019-14", "12"], "2019-14/12"),
        (["", ""], ""),
    ],
)
def test_a_full_reference_says_each_level_once(codes, full):
    assert full_reference(codes) == full
