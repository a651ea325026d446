"""Turns whatever a function was given as a graph into files to upload, or the id of a stored one."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeAlias

from . import _containers, _frames, _matrices
from ._errors import ArgumentError, InputError
from ._options import PathName, build, number, refuse
from ._rows import Graph
from ._schema import Message
from ._upload import File

_STORED_PREFIX = "id:"

_NAMED_CHARACTERS = {
    "delimiter": {"tab": "\t", "space": " "},
    "split": {"tab": "\t", "space": " "},
    "decimal": {"point": ".", "comma": ","},
}


class _Shaped(Protocol):
    """A frame or a matrix."""

    @property
    def shape(self) -> tuple[int, ...]: ...


GraphLike: TypeAlias = PathName | Graph | Iterable[Any] | _Shaped


class Stored(NamedTuple):
    id: str
    undirected: bool = False


class Files(NamedTuple):
    files: list[File]
    read: Message


Source: TypeAlias = Stored | Files


def stored_id(graph: object) -> str | None:
    if isinstance(graph, Graph):
        return graph.id
    if isinstance(graph, str) and graph.startswith(_STORED_PREFIX):
        return graph.removeprefix(_STORED_PREFIX)
    return None


def sources_of(graphs: Mapping[str, object], options: Mapping[str, Any], kind: str | None) -> dict[str, Source]:
    """Reads several graphs with the same options. `kind` is the default kind of graph to make.

    Objects are copied now, so that later changes to them do not count. Files are read when they are sent.
    """
    sources = {name: _source_of(name, graph, options, kind) for name, graph in graphs.items()}
    uploads = [source for source in sources.values() if isinstance(source, Files)]
    for name in ("min_weight", "max_weight"):
        if isinstance(options.get(name), Mapping):
            _set_thresholds(name, options[name], [file for upload in uploads for file in upload.files])
    # The homology tables come last, so that no threshold can name one.
    homology: Any = options.get("homology") or []
    for path in [homology] if _is_path(homology) else homology:
        table = _file_at(Path(path))
        table.is_homology = True
        for upload in uploads:
            upload.files.append(table)
    return sources


def _source_of(name: str, graph: object, options: Mapping[str, Any], kind: str | None) -> Source:
    shared = {option: value for option, value in options.items() if not isinstance(value, Mapping)}
    if (graph_id := stored_id(graph)) is not None:
        undirected = shared.pop("undirected", False)
        refuse("applies to files, and a stored graph has been read already", **shared)
        return Stored(graph_id, bool(undirected))

    shared.pop("homology", None)
    shared["kind"] = shared.get("kind") or kind
    if shared.get("format") == "auto":
        shared["format"] = None
    files = _files_of(name, graph, shared)
    return Files(files, _read_options(shared))


def _read_options(options: dict[str, Any]) -> Message:
    fields = dict(options)
    fields["keywords"] = fields.pop("keyword", None)
    for option, characters in _NAMED_CHARACTERS.items():
        if fields.get(option) in characters:
            fields[option] = characters[fields[option]]
    return build("ReadOptions", **fields)


def _files_of(name: str, graph: Any, options: dict[str, Any]) -> list[File]:
    """An object becomes a file in a format of the server's, which changes `options` to suit."""
    if _is_path(graph):
        return _files_at(graph)
    if isinstance(graph, io.IOBase):
        raise TypeError(f"{name} is an open file; give its path")
    if _matrices.is_array(graph) and options.get("format") == "edges":
        graph = graph.tolist()
    if _frames.is_frame(graph):
        return [File(name, _frames.encode(graph, options))]
    if _matrices.is_matrix(graph):
        return [File(name, _matrices.encode(graph, options))]
    if _containers.is_networkx(graph):
        return [File(name, _containers.encode_networkx(graph, options))]
    if _containers.is_mapping(graph):
        return [File(name, _containers.encode_mapping(graph, options))]
    if isinstance(graph, bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            f"{name} must be a path, a dict of sets, a list of pairs, a data frame, a matrix, "
            f"a networkx graph or a stored Graph, not {type(graph).__name__}"
        )
    items = list(graph)
    if items and all(map(_is_path, items)):
        return [file for path in items for file in _files_at(path)]
    return [File(name, _containers.encode_list(items, options))]


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _files_at(name: PathName) -> list[File]:
    if stored_id(name) is not None:
        raise ArgumentError(f"{name}: a stored graph cannot be combined with files")
    if name == "":
        raise ArgumentError("the path is empty")
    path = Path(name).expanduser()
    if not path.is_dir():
        return [_file_at(path)]
    files = [_file_at(found) for found in _visible_files(path)]
    if not files:
        raise InputError(f"the folder {path} has no files")
    return files


def _visible_files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _visible_files(path)
        else:
            yield path


def _file_at(path: Path) -> File:
    # A name need not be UTF-8, which the API's text must be.
    name = os.fsencode(path.as_posix()).decode(errors="replace")
    if path.is_file():
        return File(name, path.absolute())
    # A pipe can be read only once, and a missing file fails here, at the call.
    return File(name, path.read_bytes())


def _set_thresholds(option: str, weights: Mapping[str, float], files: list[File]) -> None:
    for name, weight in weights.items():
        named = [file for file in files if Path(name) in (Path(file.name), Path(Path(file.name).name))]
        if not named:
            raise ArgumentError(f"{option}: {name} is not among the files")
        named[0].read[option] = number(option, weight)
