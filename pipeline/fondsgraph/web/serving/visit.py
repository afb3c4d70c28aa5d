"""One request, and the state of the store that answers it."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from hashlib import blake2b
from typing import Any, TypeVar
from urllib.parse import quote, urlencode, urlsplit

import pyoxigraph as ox
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import Response

from fondsgraph.web.branding.brand import Brand
from fondsgraph.web.negotiation import choose
from fondsgraph.web.pages import language_of, render
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.served_store import Site, View

Outcome = TypeVar("Outcome")
_VOCABULARY = "https://w3id.org/fondsgraph/"


class Visit:
    def __init__(self, site: Site, brand: Brand, request: Request, body: bytes) -> None:
        self.site, self.brand, self.request, self.body = site, brand, request, body
        self.content_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
        self.is_form = self.content_type == "application/x-www-form-urlencoded"
        self.accepts = request.headers.get("accept", "")
        self.language = language_of(request)
        self.path: str = request.scope["path"]
        # Links are relative, so that the site works under any path of a proxy.
        self.root = "../" * (request.scope["raw_path"].count(b"/") - 1) or "./"
        self.prefix = ""
        self.structured_data: dict[str, Any] = {}
        """For the page's head, in schema.org's terms."""

    @cached_property
    def view(self) -> View:
        return self.site.view()

    def leave_out_base_path(self) -> None:
        """Under the base IRI `https://data.example.org/archive/`, all is also served under `/archive/`."""
        addresses = filter(None, (*self.view.bases, self.brand.choices.address))
        for prefix in sorted((urlsplit(address).path for address in addresses), key=len, reverse=True):
            if prefix != "/" and self.path.startswith(prefix):
                self.path, self.prefix = self.path[len(prefix) - 1 :], prefix[1:]
                self.root = self.root[3 * self.prefix.count("/") :] or "./"
                return

    @cached_property
    def parameters(self) -> QueryParams:
        form = QueryParams(self.body_text()).multi_items() if self.is_form else []
        return QueryParams([*self.request.query_params.multi_items(), *form])

    @cached_property
    def address(self) -> str:
        """Of the site, as the visitor knows it: the profile's, or the base IRI if a proxy was asked for its host."""
        if self.brand.choices.address:
            return self.brand.choices.address
        host = self.request.headers.get("host", "")
        host = host if re.fullmatch(r"([\w.-]+|\[[\da-fA-F:]+])(:\d+)?", host, re.ASCII) else "localhost"
        reached = f"{self.request.scope['scheme']}://{host}/{self.prefix}"
        forwarded = self.request.headers.get("x-forwarded-host", "").partition(",")[0].strip()
        for base in self.view.bases:
            known = urlsplit(base)
            if known.netloc.lower() == (forwarded or host).lower() and self.prefix in {"", known.path[1:]}:
                return known._replace(scheme="https").geturl() if reached.startswith("https:") else base
        return reached

    @cached_property
    def bases(self) -> list[str]:
        """The one that the visitor came by goes first."""
        return sorted(self.view.bases, key=lambda base: base.partition(":")[2] != self.address.partition(":")[2])

    def digest(self) -> bytes:
        """Of all in the request that a page may depend on."""
        scope = self.request.scope
        asked = scope["raw_path"], scope["query_string"], self.is_form, self.body
        return blake2b(ascii([asked, self.address, self.accepts, self.language]).encode()).digest()

    def body_text(self) -> str:
        try:
            return self.body.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise RefusalError(400, "The request is not UTF-8.") from None

    def wanted(self, offered: Sequence[str]) -> str:
        """By `format=`, or else by `Accept`."""
        named = self.parameters.get("format", "")
        return (named and choose(offered, named)) or choose(offered, self.accepts)

    def iri_parameter(self) -> str:
        """OpenRefine leaves a plus as it is, which then reads as a space. An IRI has no spaces."""
        return self.parameters.get("iri", "").replace(" ", "+")

    def page_number(self, name: str = "page") -> int:
        given = self.parameters.get(name, "")
        return max(1, int(given)) if given.isdecimal() and len(given) < 10 else 1

    def in_worker(self, job: Callable[[ox.Store], Outcome]) -> Outcome:
        return self.site.pool.run(self.view.folder, job)

    def link(self, iri: str) -> str:
        """Where a resource's page is."""
        for base in (*self.bases[:1], _VOCABULARY):
            if iri.startswith(base) and not re.search(r"[?%\\]|^/", iri[len(base) :]):
                return self.root + iri[len(base) :]
        return f"{self.root}resource?iri={quote(iri, safe='')}"

    def address_of(self, iri: str) -> str:
        """The same as a whole address, in ASCII."""
        return self.address + quote(self.link(iri).removeprefix(self.root), safe="%/:?#@!$&'()*+,;=")

    def here(self, **changes: object) -> str:
        """This address with other parameters."""
        kept = [(name, value) for name, value in self.parameters.multi_items() if name not in {*changes, "lang"}]
        return "?" + urlencode([*kept, *((name, value) for name, value in changes.items() if value)], doseq=True)

    def page(self, template: str, status: int = 200, **values: Any) -> Response:
        common = {"root": self.root, "link": self.link, "here": self.here, "brand": self.brand}
        return render(self.request, template, status, **common, structured_data=self.structured_data, **values)
