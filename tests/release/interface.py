"""The Python API, the commands and the answers of the installed release, as plain data."""

import inspect

import click

import fondsgraph
from support import main

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def signature_of(function):
    """Only a parameter that may be left out has a `default`."""
    return {
        each.name: {"by_name": each.kind.name in ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")}
        | ({"position": position} if each.kind.name in POSITIONAL else {})
        | ({} if each.default is each.empty else {"default": repr(each.default)})
        for position, each in enumerate(inspect.signature(function).parameters.values())
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    }


def public(is_wanted):
    return {name: getattr(fondsgraph, name) for name in fondsgraph.__all__ if is_wanted(getattr(fondsgraph, name))}


def members_of(cls):
    own = [base for base in cls.__mro__ if base.__module__ != "builtins"]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    return {name: getattr(cls, name, None) for name in sorted(names) if not name.startswith("_")}


def functions():
    methods = {
        f"{name}.{method}": member
        for name, cls in public(inspect.isclass).items()
        for method, member in members_of(cls).items()
        if inspect.isfunction(member)
    }
    plain = public(lambda each: callable(each) and not inspect.isclass(each))
    return {name: signature_of(function) for name, function in (plain | methods).items()}


def classes():
    known = public(inspect.isclass) | {"Exception": Exception}
    return {
        name: {
            "bases": [other for other, base in known.items() if base is not cls and issubclass(cls, base)],
            "attributes": [key for key, member in members_of(cls).items() if not inspect.isfunction(member)],
        }
        for name, cls in public(inspect.isclass).items()
    }


def commands():
    """An option is known by each of its flags, and an argument by its place."""
    context = click.Context(main, **main.context_settings)
    named = {name: main.get_command(context, name) for name in main.list_commands(context)}
    return {name: parameters_of(command, context) for name, command in ({"fondsgraph": main} | named).items()}


def parameters_of(command, parent):
    infos = [each.to_info_dict() for each in command.get_params(click.Context(command, parent))]
    arguments = [info for info in infos if info["param_type_name"] == "argument"]
    options = [info for info in infos if info not in arguments]
    by_name = {f"argument {place}": info for place, info in enumerate(arguments, 1)}
    by_name |= {flag: info for info in options for flag in (*info["opts"], *info["secondary_opts"])}
    return {name: facts_of(info) for name, info in by_name.items()}


def facts_of(info):
    """Only a parameter that may be left out has a `default`."""
    facts = {"takes_value": not info.get("is_flag")}
    facts |= {} if info["required"] else {"default": info["default"] or None}
    facts |= {"repeats": True} if info["multiple"] or info["nargs"] == -1 else {}
    return facts | ({"choices": list(info["type"]["choices"])} if "choices" in info["type"] else {})


def newly_required(before, now):
    """Of functions or commands."""
    return [
        f"{name}: {parameter}"
        for name in before
        for parameter, facts in now.get(name, {}).items()
        if "default" not in facts and parameter not in before[name]
    ]


def rows_of(answer):
    """SPARQL joins several values in no certain order."""
    return [{column: "; ".join(sorted(text.split("; "))) for column, text in row.items()} for row in answer.rows]
