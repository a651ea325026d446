"""The options that functions share, and how Python's values become the fields of a request."""

import datetime
import difflib
import numbers
import os
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from ._encoding import text_of
from ._errors import ArgumentError
from ._schema import Message, enum_words, message_class
from ._spelling import argument_name

PathName: TypeAlias = str | os.PathLike[str]
Labels: TypeAlias = str | int | Iterable[str | int]
Minimum: TypeAlias = int | float | str
Seconds: TypeAlias = float | datetime.timedelta


class ReadOptions(TypedDict, total=False):
    """How to read a graph. Each is the command line's flag of that name, and by default is detected.

    A column is given by its name, or by its number counted from 1. `min_weight` and `max_weight` also
    take a dict, with a threshold for each file that it names.
    """

    format: str | None
    kind: Literal["bipartite", "network", "collection"] | None
    undirected: bool
    transpose: bool
    header: bool | None
    left_column: str | int | None
    right_column: str | int | None
    weight_column: str | int | None
    network_column: str | int | None
    ignore_columns: Labels | None
    min_weight: float | Mapping[str, float] | None
    max_weight: float | Mapping[str, float] | None
    abs_weight: bool
    keyword: Labels | None
    homology: PathName | Iterable[PathName] | None
    delimiter: str | None
    split: str | None
    decimal: str | None
    encoding: str | None
    skip_lines: int | None
    no_comments: bool
    sheet: str | None
    relations: bool


class Options(ReadOptions, total=False):
    """What every mining function takes: the `ReadOptions`, and how to run the job.

    limit: Stop after this many results.
    time_budget: Stop searching after this many seconds.
    threads: The most threads to use. The default is all.
    ordered: Give the same results in the same order at any thread count.
    progress: Whether long work shows a line of progress. By default it does in a terminal or a notebook.
    """

    limit: int | None
    time_budget: Seconds | None
    threads: int | None
    ordered: bool
    progress: bool | None


# The API takes 0 for "no limit" or "the default", which is not what a 0 in Python says.
_AT_LEAST_ONE = {"limit", "top", "max_left", "max_right", "max_nodes", "resamples", "edges", "networks", "universe"}


def check_names(options: Mapping[str, object], known: Collection[str], others: Collection[str] = ()) -> None:
    """Refuses what Python would, if the options were spelled out. `others` are the function's own arguments."""
    for name in options:
        if name not in known:
            candidates = {*known, *others} - {name}
            advice = "".join(f"; did you mean {close!r}?" for close in difflib.get_close_matches(name, candidates, n=1))
            raise TypeError(f"unexpected keyword argument {name!r}{advice}")


def refuse(context: str, **arguments: object) -> None:
    """Refuses any of the arguments that is given. `context` completes the sentence."""
    for name, value in arguments.items():
        if value is not None and value is not False:
            raise ArgumentError(f"{name} {context}")


def build(message_name: str, /, **arguments: Any) -> Message:
    """Makes a message of the arguments that are not None. An error names the one that does not fit."""
    message = message_class(message_name)()
    for name, value in arguments.items():
        if value is not None:
            _set_field(message, name, value)
    return message


def _set_field(message: Message, name: str, value: Any) -> None:
    field = message.DESCRIPTOR.fields_by_name[name]
    argument = argument_name(name)
    if field.message_type is not None:
        getattr(message, name).FromNanoseconds(round(seconds(argument, value) * 1e9))
    elif field.enum_type is not None:
        setattr(message, name, _choice(argument, field.enum_type.name, value))
    elif field.type == field.TYPE_BOOL:
        setattr(message, name, _flag(argument, value))
    elif field.type == field.TYPE_DOUBLE:
        setattr(message, name, number(argument, value))
    elif field.type != field.TYPE_STRING:
        bits = 32 if field.type == field.TYPE_UINT32 else 64
        setattr(message, name, _count(argument, value, bits))
    elif isinstance(getattr(message, name), str):
        setattr(message, name, str(value))
    else:
        getattr(message, name).extend(labels(value))


def _choice(argument: str, enum_name: str, word: object) -> int:
    numbers_by_word = {word: number for number, word in enum_words(enum_name).items()}
    if word == "auto":
        return 0
    if not isinstance(word, str) or word not in numbers_by_word:
        raise ArgumentError(f"{argument} must be one of {', '.join(map(repr, numbers_by_word))}, not {word!r}")
    return numbers_by_word[word]


def _flag(argument: str, value: object) -> bool:
    if value not in (True, False):
        raise TypeError(f"{argument} must be True or False, not {value!r}")
    return bool(value)


def _count(argument: str, value: object, bits: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{argument} must be a whole number, not {value!r}")
    least = 1 if argument in _AT_LEAST_ONE else 0
    if int(value) < least:
        raise ArgumentError(f"{argument} must be at least {least}, not {value}")
    if int(value).bit_length() > bits:
        raise ArgumentError(f"{argument} is too large: {value}")
    return int(value)


def number(argument: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{argument} must be a number, not {value!r}")
    return float(value)


def seconds(argument: str, value: object) -> float:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{argument} must be a number of seconds or a timedelta, not {value!r}")
    # Go's durations end at 292 years.
    if not 0 <= float(value) <= 9e9:
        raise ArgumentError(f"{argument} must be a finite time that is not negative, not {value}")
    return float(value)


def labels(value: Labels | None) -> list[str]:
    """One label stands for a list of it, and not for its characters."""
    if value is None:
        return []
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return [text_of(value)]
    return [text_of(label) for label in value]


def selection(argument: str, value: Labels | None) -> list[str] | None:
    """Refuses a selection of no vertices, which the API would take for all of them."""
    if value is None:
        return None
    selected = labels(value)
    if not selected:
        raise ArgumentError(f"{argument} is empty; leave it out to search for every vertex")
    return selected


def share(argument: str, value: float | str) -> float:
    """Reads 0.3 or "30%"."""
    if not isinstance(value, str):
        return number(argument, value)
    try:
        if value.endswith("%"):
            return float(f"{value[:-1].strip()}e-2")
    except ValueError:
        pass
    raise ArgumentError(f"{argument} must be a number, or a share such as '30%', not {value!r}")


def minimums(**arguments: Minimum | None) -> dict[str, Any]:
    """Gives the fields for arguments that are a count if whole, and otherwise a share."""
    fields: dict[str, Any] = {}
    for name, value in arguments.items():
        if value is None or isinstance(value, numbers.Integral):
            fields[name] = value
            continue
        part = share(name, value)
        if not 0 <= part <= 1:
            raise ArgumentError(f"{name} must be an int, or a share from 0.0 to 1.0, not {value!r}")
        fields[f"{name}_share"] = part
    return fields
