"""Questions without SPARQL: the form, what it suggests, and the query that it makes."""
