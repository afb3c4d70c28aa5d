"""Holds a profile's values against what RiC-O, the crosswalk and DIAS allow."""

import re
from dataclasses import replace

from pyoxigraph import NamedNode

from fondsgraph.files.checked_toml import WrongChoiceError, one_of
from fondsgraph.model.description import AGENT_TYPES
from fondsgraph.model.dublin_core import SECTORS
from fondsgraph.model.errors import did_you_mean
from fondsgraph.model.languages import language_tag
from fondsgraph.model.roles.meanings import MEANINGS, role_key
from fondsgraph.model.terms import DIAS_LANGUAGES, level_named
from fondsgraph.rdf.namespaces import PREFIXES, compact, expand
from fondsgraph.rico.crosswalk.mapping import fitting_properties, is_remappable
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from fondsgraph.rico.vocabulary import UNIT_CLASSES, terms
from fondsgraph.rules.arrangement import CASE_FIELDS, GROUPINGS
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.profile.function_templates import chosen_functions
from fondsgraph.rules.profile.site import SiteChoices, check_site


def checked(profile: Profile) -> Profile:
    """The profile, with each term spelled one way."""
    if problem := base_iri_problem(profile.base_iri):
        raise WrongChoiceError("base_iri", problem)
    if profile.language and not language_tag(profile.language):
        raise WrongChoiceError("language", f"'{profile.language}' is not a language tag such as nb, da or en-GB.")
    one_of("identify_by", profile.identify_by, ("id", "unitid"))
    one_of("creator.type", profile.creator.type, ("", *AGENT_TYPES))
    one_of("dias.language", profile.dias.language, ("", *DIAS_LANGUAGES))
    one_of("dias.performer_type", profile.dias.performer_type, ("", "human", "machine"))
    one_of("catalogue.sector", profile.catalogue.sector, ("", *SECTORS))
    one_of("catalogue.danmarc2", profile.catalogue.danmarc2, ("full", "simple"))
    for kind in profile.audience.fields:
        one_of("audience.fields", kind, ROW_BY_KIND.keys() - {"ac_identifier", "ac_source"})
    one_of("cases.group_by", profile.cases.group_by, GROUPINGS)
    if not 1000 <= profile.cases.first_year <= 2900:
        raise WrongChoiceError("cases.first_year", "This takes a year of four digits, such as 1970.")
    for name, meaning in profile.cases.fields.items():
        one_of(f"cases.fields.{name}", meaning, CASE_FIELDS)
    patterns = {pattern: level_named(level) for pattern, level in profile.folders.patterns.items()}
    levels = {level_named(level): _term(name) for level, name in profile.levels.items()}
    for level, name in levels.items():
        one_of(f"levels.{level}", name, UNIT_CLASSES)
    for role, meaning in profile.roles.items():
        one_of(f"roles.{role}", meaning, MEANINGS)
        if not role_key(role):
            raise WrongChoiceError("roles", "A role needs a word or a code.")
    return replace(
        profile,
        base_iri=with_final_slash(profile.base_iri),
        levels=levels,
        roles={role_key(role): meaning for role, meaning in profile.roles.items()},
        folders=replace(profile.folders, levels=tuple(map(level_named, profile.folders.levels)), patterns=patterns),
        site=_site(profile.site),
        functions=chosen_functions(profile),
        crosswalk={kind: _property(kind, _term(name)) for kind, name in profile.crosswalk.items()},
        audience=replace(profile.audience, levels=tuple(map(level_named, profile.audience.levels))),
    )


def _site(site: SiteChoices) -> SiteChoices:
    if site.address and (problem := base_iri_problem(site.address)):
        raise WrongChoiceError("site.address", problem)
    check_site(site)
    return replace(site, address=site.address and with_final_slash(site.address))


def base_iri_problem(base_iri: str) -> str:
    if re.fullmatch(r"https?://[^/?#]+[^?#]*", base_iri) and _is_iri(base_iri):
        return ""
    return f"'{base_iri}' is not a web address without ? or #, such as https://data.example.org/archive/."


def with_final_slash(base_iri: str) -> str:
    return base_iri.removesuffix("/") + "/"


def _is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


def _term(name: str) -> str:
    """A bare word is RiC-O's."""
    if "://" in name:
        return compact(name.strip("<>"))
    return name if ":" in name else f"rico:{name}"


def _property(kind: str, name: str) -> str:
    key = f"crosswalk.{kind}"
    if kind not in ROW_BY_KIND:
        raise WrongChoiceError(key, f"There is no such field.{did_you_mean(kind, ROW_BY_KIND)}")
    row = ROW_BY_KIND[kind]
    if not is_remappable(row):
        raise WrongChoiceError(key, "The way back depends on this field's form, so it cannot be changed.")
    fitting = fitting_properties(row)
    if name.startswith("rico:") and name not in fitting:
        problem = "does not fit this field" if name in terms() else "is not in RiC-O 1.1"
        raise WrongChoiceError(key, f"{name} {problem}.{did_you_mean(name, fitting)}")
    is_known = name.startswith("<") or name.partition(":")[0] in PREFIXES
    if not is_known or not _is_iri(expand(name)) or compact(expand(name)) != name:
        raise WrongChoiceError(key, f"'{name}' is neither a whole IRI nor a name with one of {', '.join(PREFIXES)}.")
    if name.startswith(("fg:", "field:", "rdf:", "owl:")) or name in {"rdfs:label", "rdfs:seeAlso"}:
        raise WrongChoiceError(key, f"{name} has a task of its own in the graph.")
    return name
