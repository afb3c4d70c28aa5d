"""Reads a profile."""

from pathlib import Path

from fondsgraph.files.checked_toml import parse_toml
from fondsgraph.files.decoding import read_settings_file
from fondsgraph.rules.profile.checking import checked
from fondsgraph.rules.profile.choices import Profile


def read_profile(path: Path) -> Profile:
    return parse_profile(read_settings_file(path, "profile"), str(path))


def parse_profile(text: str, name: str) -> Profile:
    return parse_toml(text, name, Profile, checked)
