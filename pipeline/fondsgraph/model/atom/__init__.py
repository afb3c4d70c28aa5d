"""The terms of AtoM, the archival catalogue, in each of its languages."""
