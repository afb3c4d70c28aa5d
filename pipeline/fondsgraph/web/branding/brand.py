"""The profile's `[site]`, as the pages use it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from starlette.responses import Response

from fondsgraph.model.errors import ProfileError
from fondsgraph.model.limits import MEBIBYTE
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.profile.reading import read_profile
from fondsgraph.rules.profile.site import PLACEHOLDER, SiteChoices
from fondsgraph.web.branding.colours import stylesheet

_LOGO, _STYLESHEET = "static/own-logo", "static/own-colours.css"
_LARGEST_LOGO = 2 * MEBIBYTE
_IMAGE_TYPES = {
    rb"\x89PNG": "image/png",
    rb"\xff\xd8\xff": "image/jpeg",
    rb"GIF8": "image/gif",
    rb"RIFF.{4}WEBP": "image/webp",
    rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(<[?!].*)?<(\w+:)?svg[\s>]": "image/svg+xml",
}
_KEPT = {"Cache-Control": "max-age=300"}
# Drawing programs put styles and pictures inside an SVG. It still runs nothing, and fetches nothing.
_LOGO_POLICY = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"}
_LONGEST_CARRIED = 300


class Logo(NamedTuple):
    content: bytes
    media_type: str


class Links(NamedTuple):
    """Each is empty where there is none."""

    request: str
    source: str


@dataclass(frozen=True)
class Brand:
    name: str = ""
    choices: SiteChoices = field(default_factory=SiteChoices)
    image: Logo | None = None

    @property
    def logo(self) -> str:
        """Its path from the site's root, if there is one."""
        return _LOGO if self.image else ""

    @property
    def stylesheet(self) -> str:
        return _STYLESHEET if self.choices.colour else ""

    def introduction(self, language: str) -> list[str]:
        """Its paragraphs, in the other language if it is given in that alone."""
        text = getattr(self.choices.introduction, self.introduction_language(language))
        return [squeeze(paragraph) for paragraph in re.split(r"\n\s*\n", text) if paragraph.strip()]

    def introduction_language(self, language: str) -> str:
        written = [each for each, text in vars(self.choices.introduction).items() if text.strip()]
        return written[0] if written and language not in written else language

    def links(self, *, reference: str, identifier: str, title: str, iri: str, names: Iterable[str] = ()) -> Links:
        """Of a unit or record. `names` are those of its fonds or catalogue and of its holder, the narrowest first."""
        own = {squeeze(name).casefold(): patterns for name, patterns in self.choices.sources.items()}
        found = [own[key] for name in names if (key := squeeze(name).casefold()) in own]
        patterns = found[0] if found else self.choices
        values = {"reference": reference, "identifier": identifier, "title": title, "iri": iri}
        # The other system finds nothing by a missing number. A request is read by a person, who can use the IRI.
        is_findable = all(values[name] for name in PLACEHOLDER.findall(patterns.source_link))
        for_request = values | {"reference": reference or iri, "identifier": identifier or reference or iri}
        return Links(
            _filled_in(patterns.request_link, for_request),
            _filled_in(patterns.source_link, values) if is_findable else "",
        )

    def file(self, path: str) -> Response | None:
        if path == _LOGO and self.image:
            return Response(self.image.content, headers=_KEPT | _LOGO_POLICY, media_type=self.image.media_type)
        if path == _STYLESHEET and self.choices.colour:
            return Response(stylesheet(self.choices.colour), headers=_KEPT, media_type="text/css")
        return None


def read_brand(profile: Path | None, name: str) -> Brand:
    """A name that is given goes before the profile's."""
    if profile is None:
        return Brand(name)
    chosen = read_profile(profile)
    logo = _read_logo(profile, chosen.site.logo) if chosen.site.logo else None
    return Brand(name or chosen.site.name or chosen.institution.name, chosen.site, logo)


def _read_logo(profile: Path, name: str) -> Logo:
    path = profile.parent / name
    start = f"{profile}: site.logo: '{path}'"
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_LOGO + 1)
    except (OSError, ValueError) as error:
        raise ProfileError(f"{start} cannot be read: {getattr(error, 'strerror', error)}.") from None
    if len(content) > _LARGEST_LOGO:
        raise ProfileError(f"{start} is past the limit of {_LARGEST_LOGO // MEBIBYTE} MiB. Save it in a smaller size.")
    for signature, media_type in _IMAGE_TYPES.items():
        # Without its zeros, an SVG in UTF-16 is told like any other.
        if re.match(signature, content.replace(b"\0", b"") if "svg" in media_type else content, re.DOTALL):
            return Logo(content, media_type)
    raise ProfileError(f"{start} is not an SVG, PNG, JPEG, WebP or GIF image.")


def _filled_in(pattern: str, values: dict[str, str]) -> str:
    values = values | {"title": values["title"][:_LONGEST_CARRIED]}
    link = PLACEHOLDER.sub(lambda found: quote(squeeze(values[found[1]]), safe=""), pattern)
    # The pattern's own words may have spaces, line breaks and any letters.
    return quote(re.sub(r"\r?\n", "\r\n", link), safe="%/:?#[]@!$&'()*+,;=")
