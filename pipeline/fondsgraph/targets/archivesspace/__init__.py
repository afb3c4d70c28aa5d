"""EAD 2002 and EAC-CPF as ArchivesSpace imports them."""
