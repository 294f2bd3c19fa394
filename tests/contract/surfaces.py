"""Describes what users rely on, as a list of facts for each name."""

import inspect
import json
import types
import typing

import typer.main
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

import avvisi
import avvisi.records
from avvisi.cli.app import app
from avvisi.outputs.export import TABLES

REQUIRED = "required"


def current():
    return {
        "records": of_schema(record_definitions()),
        "exports": of_tables({name: table.columns for name, table in TABLES.items()}),
        "api": of_module(avvisi) | of_module(avvisi.records),
        "commands": of_app(app),
    }


def record_definitions():
    models = [(getattr(avvisi.records, name), "serialization") for name in avvisi.records.__all__]
    return models_json_schema(models)[1]["$defs"]


def of_schema(definitions):
    surface = {}
    for model, definition in definitions.items():
        surface[model] = []
        for key, field in definition.get("properties", {}).items():
            presence = ["present", REQUIRED] if key in definition.get("required", []) else ["optional"]
            surface[f"{model} {key}"] = [_json_type(field), *presence, *_json_values(field)]
    return surface


def _json_type(field):
    if "$ref" in field:
        return field["$ref"].rpartition("/")[2]
    if "anyOf" in field:
        return " or ".join(map(_json_type, field["anyOf"]))
    if parts := _json_parts(field):
        return f"{field['type']} of {', '.join(map(_json_type, parts))}"
    return " ".join(field[key] for key in ("type", "format", "pattern") if key in field)


def _json_parts(field):
    inner = [field[key] for key in ("items", "additionalProperties") if key in field]
    return [*field.get("anyOf", []), *field.get("prefixItems", []), *inner]


def _json_values(field):
    own = [field["const"]] if "const" in field else field.get("enum", [])
    return [*map(json.dumps, own), *(value for part in _json_parts(field) for value in _json_values(part))]


def of_tables(tables):
    return {
        f"{table} {column}": [kind, f"place {place}"]
        for table, columns in tables.items()
        for place, (column, kind) in enumerate(columns.items(), 1)
    }


def of_module(module):
    surface = {}
    for name in module.__all__:
        member, path = getattr(module, name), f"{module.__name__}.{name}"
        if inspect.isclass(member):
            surface |= _of_class(path, member)
        else:
            surface |= _of_function(path, member) if callable(member) else {path: []}
    return surface


def _of_class(path, owner):
    surface = {path: [f"is {base.__name__}" for base in owner.__mro__[1:] if issubclass(base, Exception)]}
    for name, member in vars(owner).items():
        is_public = not name.startswith("_") or name in ("__init__", "__enter__")
        is_pydantics = issubclass(owner, BaseModel) and name.startswith("model_")
        if inspect.isfunction(member) and is_public and not is_pydantics:
            surface |= _of_function(f"{path}.{name}", member)
    return surface


def _of_function(path, function):
    hints = typing.get_type_hints(function)
    surface = {path: [f"returns {_type_name(hints.get('return'))}"]}
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for place, parameter in enumerate(parameters, 1):
        facts = [REQUIRED if parameter.default is parameter.empty else f"default {parameter.default!r}"]
        if parameter.kind is not parameter.KEYWORD_ONLY:
            facts.append(f"place {place}")
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            facts.append("by name")
        surface[f"{path} {parameter.name}"] = facts + _alternatives(hints[parameter.name])
    return surface


def of_app(application):
    group = typer.main.get_command(application)
    surface = _of_command("avvisi", group)
    for name, command in group.commands.items():
        surface |= _of_command(f"avvisi {name}", command)
    return surface


def _of_command(path, command):
    hints = typing.get_type_hints(command.callback) if command.callback else {}
    surface, arguments = {path: []}, 0
    # Typer's own options, for shell completion, have no hint.
    for parameter in (each for each in command.params if each.name in hints):
        facts = [REQUIRED if parameter.required else f"default {parameter.default!r}"]
        facts += _alternatives(hints[parameter.name])
        if parameter.envvar:
            facts.append(f"${parameter.envvar}")
        arguments += parameter.param_type_name == "argument"
        names = [f"argument-{arguments}"] if parameter.param_type_name == "argument" else parameter.opts
        surface |= {f"{path} {name}": facts for name in names}
    return surface


def _alternatives(hint):
    """Each is a fact of its own, so that a parameter may come to take more."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Literal:
        return list(map(json.dumps, arguments))
    if origin in (typing.Union, types.UnionType):
        return [name for argument in arguments for name in _alternatives(argument)]
    if origin:
        return [f"{origin.__name__}{_type_name(list(arguments))}"]
    return ["None" if hint in (None, types.NoneType) else hint.__name__]


def _type_name(hint):
    if isinstance(hint, list):
        return f"[{', '.join(map(_type_name, hint))}]"
    return " or ".join(sorted(_alternatives(hint)))
