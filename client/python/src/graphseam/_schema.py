"""The API's messages, made at import from the schema that the server was compiled with.

Generated modules would tie the package to one release of protobuf. These classes also have a pool of
their own, so they cannot clash with stubs that a user has generated.
"""

import functools
import os.path
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from google.protobuf import any_pb2, descriptor_pb2, descriptor_pool, duration_pb2, message_factory

BUNDLED = Path(__file__).parent / "_bundled"

Message: TypeAlias = Any

_Field = descriptor_pb2.FieldDescriptorProto


def _status_file() -> descriptor_pb2.FileDescriptorProto:
    """Declares what is needed of google.rpc, which would otherwise be one more dependency."""
    file = descriptor_pb2.FileDescriptorProto(name="status.proto", package="google.rpc", syntax="proto3")
    file.dependency.extend([any_pb2.DESCRIPTOR.name, duration_pb2.DESCRIPTOR.name])

    status = file.message_type.add(name="Status")
    status.field.add(name="details", number=3, label=_Field.LABEL_REPEATED, type_name=".google.protobuf.Any")

    entry = file.message_type.add(name="Entry")
    entry.field.add(name="key", number=1, type=_Field.TYPE_STRING)
    entry.field.add(name="value", number=2, type=_Field.TYPE_STRING)

    error = file.message_type.add(name="ErrorInfo")
    error.field.add(name="reason", number=1, type=_Field.TYPE_STRING)
    error.field.add(name="metadata", number=3, label=_Field.LABEL_REPEATED, type_name=".google.rpc.Entry")

    retry = file.message_type.add(name="RetryInfo")
    retry.field.add(name="retry_delay", number=1, type_name=".google.protobuf.Duration")
    return file


_files = descriptor_pb2.FileDescriptorSet.FromString((BUNDLED / "schema.binpb").read_bytes()).file
_pool: Any = descriptor_pool.DescriptorPool()
_pool.AddSerializedFile(any_pb2.DESCRIPTOR.serialized_pb)
_pool.AddSerializedFile(duration_pb2.DESCRIPTOR.serialized_pb)
for _file in [_status_file(), *_files]:
    _pool.AddSerializedFile(_file.SerializeToString())


@functools.cache
def message_class(name: str, package: str = "graphseam.v1") -> Any:
    return message_factory.GetMessageClass(_pool.FindMessageTypeByName(f"{package}.{name}"))


class Method(NamedTuple):
    path: str
    response_class: Any


@functools.cache
def method_of(request_name: str) -> Method:
    """Finds the RPC that takes a request."""
    name = request_name.removesuffix("Request")
    for file in _files:
        for service in file.service:
            if any(method.name == name for method in service.method):
                return Method(f"/{file.package}.{service.name}/{name}", message_class(f"{name}Response"))
    raise LookupError(f"no RPC takes {request_name}")


@functools.cache
def enum_words(name: str) -> dict[int, str]:
    """Gives an enum's values as the command line spells them. The unspecified one is left out."""
    values = _pool.FindEnumTypeByName(f"graphseam.v1.{name}").values
    prefix = os.path.commonprefix([value.name for value in values])
    return {
        value.number: value.name.removeprefix(prefix).lower().replace("_", "-") for value in values if value.number != 0
    }


def seconds_of(duration: Message) -> float:
    return float(duration.seconds + duration.nanos / 1e9)
