"""The one XML parser, and the repairs that it tries."""
