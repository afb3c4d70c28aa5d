"""Stores on a server, reached by the SPARQL protocols."""
