"""Rewrites the parts of EAD 4 that EAD3 has no element of the same shape for."""
