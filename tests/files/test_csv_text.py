"""What is written is what the standard library writes and reads."""

import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from fondsgraph.files.csv_text import guarded, to_csv, unguarded

ROWS = st.lists(st.lists(st.text("aø1 ,;\"'=-\\\t\r\n", max_size=5), max_size=3), max_size=3)


@given(ROWS)
def test_it_has_the_bytes_of_the_csv_module(rows):
    expected = io.StringIO()
    csv.writer(expected).writerows([guarded(cell) for cell in row] for row in rows)
    assert to_csv(rows) == expected.getvalue()


@given(ROWS, st.sampled_from(["\n", "\r\n"]))
def test_every_cell_comes_back(rows, line_end):
    read = csv.reader(io.StringIO(to_csv(rows, line_end), newline=""))
    assert [[unguarded(cell) for cell in row] for row in read] == rows
