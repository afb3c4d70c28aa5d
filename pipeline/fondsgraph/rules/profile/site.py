"""What a profile says of the archive's own site."""

import re
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from fondsgraph.files.checked_toml import WrongChoiceError
from fondsgraph.model.errors import did_you_mean

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_PLACEHOLDERS = ("reference", "identifier", "title", "iri")
# What a link carries comes after the host or the mailbox, so that no source's text chooses where it leads.
_FIXED_START = re.compile(r"https?://[^/?#{}\s]+([/?#]|$)|mailto:[^?@{}\s]+@[^?{}\s]+(\?|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Introduction:
    en: str = ""
    nb: str = ""


@dataclass(frozen=True)
class LinkPatterns:
    request_link: str = ""
    source_link: str = ""


@dataclass(frozen=True)
class SiteChoices(LinkPatterns):
    name: str = ""
    logo: str = ""
    colour: str = ""
    address: str = ""
    introduction: Introduction = field(default_factory=Introduction)
    sources: dict[str, LinkPatterns] = field(default_factory=dict)
    """By the name of a holder, fonds or catalogue that has links of its own."""


def check_site(site: SiteChoices) -> None:
    if site.colour and not re.fullmatch(r"#([\da-fA-F]{3}){1,2}", site.colour, re.ASCII):
        raise WrongChoiceError("site.colour", f"'{site.colour}' is not a colour such as #8a1c2b.")
    if site.address and not _has_host_and_port(site.address):
        raise WrongChoiceError("site.address", f"'{site.address}' has no host, or no port that can be used.")
    for key, links in {"site": site, **{f"site.sources.{name}": each for name, each in site.sources.items()}}.items():
        _check_pattern(f"{key}.request_link", links.request_link)
        _check_pattern(f"{key}.source_link", links.source_link)


def _has_host_and_port(address: str) -> bool:
    try:
        parts = urlsplit(address)
        return bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def _check_pattern(key: str, pattern: str) -> None:
    if pattern and not _FIXED_START.match(pattern):
        examples = "https://example.org/order?ref={reference} or mailto:post@example.org?subject={reference}"
        raise WrongChoiceError(key, f"'{pattern}' is not an address such as {examples}.")
    for name in PLACEHOLDER.findall(pattern):
        if name not in _PLACEHOLDERS:
            advice = did_you_mean(name, _PLACEHOLDERS)
            raise WrongChoiceError(key, f"A link cannot carry {{{name}}}.{advice}")
    if re.search(r"[{}]", PLACEHOLDER.sub("", pattern)):
        raise WrongChoiceError(key, "A brace stands alone. Write a value as {reference}, and a brace as %7B or %7D.")
