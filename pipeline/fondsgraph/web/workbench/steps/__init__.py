"""The steps, each with its pages and its forms."""
