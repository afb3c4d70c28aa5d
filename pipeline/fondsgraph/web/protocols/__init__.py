"""SPARQL, OAI-PMH and SRU."""
