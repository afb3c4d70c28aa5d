"""Dates: their normal form, how people write them, and the entries that hold them."""
