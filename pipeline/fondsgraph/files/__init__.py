"""Reading and writing that knows no archival format: text, XML, TOML, sheets, zip and tar, whole writes."""
