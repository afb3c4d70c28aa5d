"""When two mentions name the same thing: by number, by heading, or because a record says so."""
