"""Archival description as linked data and back: EAD and EAC-CPF to RiC-O 1.1.

The names here are the public API. The modules below are private, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from fondsgraph._version import __version__
from fondsgraph.model.errors import FondsgraphError, ProfileError, QueryError, StoreError, UsageError

if TYPE_CHECKING:
    from fondsgraph.checks.report import Report, SourceReport
    from fondsgraph.linking.matching import Proposal
    from fondsgraph.model.findings import Finding, Omission
    from fondsgraph.rules.profile.choices import profile_template
    from fondsgraph.stages.convert import convert
    from fondsgraph.stages.demo import Demo, demo
    from fondsgraph.stages.harvest import harvest
    from fondsgraph.stages.link import Links, link
    from fondsgraph.stages.plan import plan
    from fondsgraph.stages.publish import publish
    from fondsgraph.stages.query import NamedQuery, named_queries, query
    from fondsgraph.stages.rebuild import rebuild
    from fondsgraph.stages.roundtrip import roundtrip
    from fondsgraph.stages.validate import validate
    from fondsgraph.stores.interface import Answer
    from fondsgraph.web.printing import finding_aid
    from fondsgraph.web.serve import serve
    from fondsgraph.web.workbench.start import workbench

__all__ = [
    "Answer",
    "Demo",
    "Finding",
    "FondsgraphError",
    "Links",
    "NamedQuery",
    "Omission",
    "ProfileError",
    "Proposal",
    "QueryError",
    "Report",
    "SourceReport",
    "StoreError",
    "UsageError",
    "__version__",
    "convert",
    "demo",
    "finding_aid",
    "harvest",
    "link",
    "named_queries",
    "plan",
    "profile_template",
    "publish",
    "query",
    "rebuild",
    "roundtrip",
    "serve",
    "validate",
    "workbench",
]  # fmt: skip

# Imported on first use, so that a command loads only what it needs.
_NAMES_BY_MODULE = {
    "checks.report": "Report SourceReport",
    "model.findings": "Finding Omission",
    "rules.profile.choices": "profile_template",
    "stages.convert": "convert",
    "stages.demo": "Demo demo",
    "stages.harvest": "harvest",
    "stages.link": "Links link",
    "linking.matching": "Proposal",
    "stages.plan": "plan",
    "stages.publish": "publish",
    "stages.query": "NamedQuery named_queries query",
    "stages.rebuild": "rebuild",
    "stages.roundtrip": "roundtrip",
    "stages.validate": "validate",
    "stores.interface": "Answer",
    "web.printing": "finding_aid",
    "web.serve": "serve",
    "web.workbench.start": "workbench",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names.split():
                return getattr(import_module(f"fondsgraph.{module}"), name)
        raise AttributeError(f"module 'fondsgraph' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return __all__
