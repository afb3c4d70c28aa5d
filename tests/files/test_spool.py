"""Compressed pieces come back as they were."""

import pickle

from fondsgraph.files.spool import Compressed

PIECES = [b"one", b"", b"three" * 1000]


def test_an_iterator_outlives_what_it_came_from():
    pieces = iter(Compressed(PIECES))
    assert list(pieces) == PIECES


def test_they_can_be_sent_from_a_worker_and_read_twice():
    sent = pickle.loads(pickle.dumps(Compressed(PIECES)))
    assert list(sent) == list(sent) == PIECES
