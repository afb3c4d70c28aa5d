"""How RiC-O from other tools differs from what fondsgraph writes."""
