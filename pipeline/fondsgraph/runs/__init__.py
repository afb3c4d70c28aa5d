"""How work is run: settings, workers, a cluster, and the journal of earlier runs."""
