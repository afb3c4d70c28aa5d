"""A user's own shapes, which never pass for being misread or for checking nothing."""
