"""The five steps, each with its page and its forms."""
