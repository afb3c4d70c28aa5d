"""The steps that several commands share, or that one takes for each source."""
