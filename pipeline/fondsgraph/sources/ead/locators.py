"""Tells the digital objects in a `daogrp` from the locators that only help a viewer to find one.

French systems give a folder, and then the files' prefix, extension and number, each as a `daoloc`.
"""

import re
from dataclasses import replace

from fondsgraph.model.description import Entry

_PARAMETER_ROLE = re.compile(
    r"ext|extension|format|nombre|nb|number|count|pr[eé]fixe?|suffixe?|premier|dernier|first|last|d[eé]but|fin",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"[/\\]|\w\.[a-z]\w{1,3}$", re.IGNORECASE)
_EXTENSION = re.compile(r"\.?(jpe?g|jp2|tiff?|png|gif|pdf|mp[34])", re.IGNORECASE)


def with_parameters_inside(locators: list[Entry]) -> list[Entry]:
    """Each parameter becomes a facet of the object before it, or of the first."""
    objects = [locator for locator in locators if not _is_parameter(locator)]
    if not objects:
        return locators
    owner = objects[0]
    for locator in locators:
        if _is_parameter(locator):
            value = locator.details.pop("href")
            owner.children.append(replace(locator, kind="physical_facet", text=value))
        else:
            owner = locator
    return objects


def _is_parameter(locator: Entry) -> bool:
    value, role = locator.details.get("href", ""), locator.details.get("link_role", "")
    if not value or locator.children or "group" in locator.details or _ADDRESS.search(value):
        return False
    return bool(_PARAMETER_ROLE.fullmatch(role) or _EXTENSION.fullmatch(value))
