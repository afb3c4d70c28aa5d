"""The functions of a profile's creator: the templates that it names, as it extends them."""

import tomllib
from dataclasses import replace
from functools import cache

from fondsgraph._bundle import bundled
from fondsgraph.files.checked_toml import WrongChoiceError, one_of
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.rules.functions import Function
from fondsgraph.rules.profile.choices import Profile


@cache
def template_sets(in_norwegian: bool) -> dict[str, dict[str, Function]]:
    sets, language = {}, "nb" if in_norwegian else "en"
    for path in sorted(bundled("ontologies", "functions").glob("*.toml")):
        table = tomllib.loads(path.read_text(encoding="utf-8"))
        sets[path.stem] = {
            key: Function(each[language][0], each[language][1], each.get("parent", "")) for key, each in table.items()
        }
    return sets


def chosen_functions(profile: Profile) -> dict[str, Function]:
    if not profile.creator.functions and not profile.functions:
        return {}
    if not profile.creator.name:
        raise WrongChoiceError("creator", "Functions are the creator's, so set its name.")
    sets = template_sets(is_scandinavian(profile.language or "nb"))
    known = {key: function for functions in sets.values() for key, function in functions.items()}
    chosen: dict[str, Function] = {}
    for name in profile.creator.functions:
        one_of("creator.functions", name, [*sets, *known])
        chosen |= sets.get(name) or {key: each for key, each in known.items() if name in {key, each.parent}}
    for key, own in profile.functions.items():
        if not own.name:
            one_of(f"functions.{key}", key, known)
        chosen[key] = replace(known.get(key, own), **{name: value for name, value in vars(own).items() if value})
    for key, function in list(chosen.items()):
        if function.parent:
            one_of(f"functions.{key}.parent", function.parent, (chosen | known).keys() - {key})
            chosen.setdefault(function.parent, known.get(function.parent, function))
    return chosen
