"""Spells the options that the server's messages name as this package's arguments."""

import re

_RENAMED = {
    "for_vertices": "for_",
    "keywords": "keyword",
    "max_edges": "edges",
    "min_left_share": "min_left",
    "min_right_share": "min_right",
    "min_support_share": "min_support",
    "subnetworks": "measure",
}

_SWITCHES = {"abs_weight", "no_comments", "relations", "transpose", "undirected"}

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
# An option lacks its closing brace if the message was cut short inside it.
_ESCAPE_OR_OPTION = re.compile(r"\\(?P<plain>.)|\{(?P<option>(?:\\.|[^\\}])*)(?P<end>\}?)", re.DOTALL)


def argument_name(field: str) -> str:
    """Gives the argument for a field's path, such as options.limit or containing[2]."""
    name = field.rpartition(".")[2].partition("[")[0]
    return _RENAMED.get(name, name)


def spell(template: str) -> str:
    return _ESCAPE_OR_OPTION.sub(_replacement, template)


def _replacement(match: re.Match[str]) -> str:
    if match["plain"] is not None:
        return match["plain"]
    if not match["end"]:
        return ""
    field, _, value = _ESCAPE.sub(r"\1", match["option"]).partition("=")
    if field.startswith("limits."):
        flag = field.removeprefix("limits.").replace("_", "-")
        return f"the server's --{flag} {value}".rstrip()
    name = argument_name(field)
    if not value and name in _SWITCHES:
        return f"{name}=True"
    if not value:
        return name
    return f"{name}={_literal(name, value)}"


def _literal(name: str, value: str) -> str:
    if value in ("true", "false"):
        return value.capitalize()
    if value.isdecimal():
        return value
    if name == "ignore_columns":
        return repr(value.split(","))
    return repr(value)
