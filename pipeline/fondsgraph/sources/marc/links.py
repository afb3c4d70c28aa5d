"""Tells a link to the resource itself from the other links in field 856."""

import re

from fondsgraph.sources.marc.records import MarcField

# By the second indicator: the resource, or a version of it.
_TO_THE_RESOURCE = {"0", "1"}
# Libraries give those indicators to other links too, and then say so in a label.
_SOMETHING_ELSE = re.compile(
    r"""
      \b(contents|toc\b|inhalt|inn?h[oa]lds|innehålls|sisällys|inhoud|sommaire|table\ des|[íi]ndice)
    | \b(sample|excerpt|extract|preview|leseprobe|utdrag|uddrag|abstract|summary|sammendrag|r[ée]sum[ée]|tiivistelmä)
    | \b(cover(\b|bild)|thumbnail|omslag|forside|miniatyr|kansikuva|umschlag|couverture|klappentext)
    | description|beskrivelse|beskrivning|beschreibung|biogra[fp]|\b(reviews?\b|rezension|anmeldelse|omtale)
    | \b(finding\ aid|findbuch|inventory|related)
    """,
    re.IGNORECASE | re.VERBOSE,
)


def leads_to_resource(field: MarcField) -> bool:
    """With no indicator it does, unless $3 names the material that it is for."""
    if field.tag != "856" or any(map(_SOMETHING_ELSE.search, field.values("3yz"))):
        return False
    indicator = field.indicators[-1:].strip()
    return indicator in _TO_THE_RESOURCE if indicator else not field.values("3")
