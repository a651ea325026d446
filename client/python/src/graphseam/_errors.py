"""The exceptions and the warning, and how a failed RPC becomes one of them."""

from typing import Any

import grpc

from ._schema import Message, message_class, seconds_of
from ._spelling import argument_name, spell


class NoticeWarning(UserWarning):
    """Input was dropped or reinterpreted, a search was cut short, or a call waits or is tried again."""


class Error(Exception):
    """Any failure of graphseam. An attribute that does not apply is None."""

    reason: str | None = None
    """The server's reason, such as "INVALID_FILE"."""
    argument: str | None = None
    """The argument that the server has refused."""
    file: str | None = None
    line: int | None = None

    _advised_delay: float | None = None


class ArgumentError(Error, ValueError):
    """An argument is out of range, or does not go with another."""


class InputError(Error, ValueError):
    """The graph is malformed, ambiguous, damaged, or not of the kind that the function needs."""


class GraphNotFoundError(Error, LookupError):
    """No stored graph has this id."""


class LimitError(Error):
    """The job is past one of the server's limits. Trying again will not help."""


class AuthenticationError(Error):
    """The token is missing or wrong."""


class UnavailableError(Error, ConnectionError):
    """The server cannot be reached, has stopped, or is busy."""


_BY_REASON: dict[str, type[Error]] = {
    "INVALID_FILE": InputError,
    "BUSY": UnavailableError,
}

_BY_CODE: dict[grpc.StatusCode, type[Error]] = {
    grpc.StatusCode.INVALID_ARGUMENT: ArgumentError,
    grpc.StatusCode.FAILED_PRECONDITION: InputError,
    grpc.StatusCode.DATA_LOSS: InputError,
    grpc.StatusCode.NOT_FOUND: GraphNotFoundError,
    grpc.StatusCode.RESOURCE_EXHAUSTED: LimitError,
    grpc.StatusCode.UNAUTHENTICATED: AuthenticationError,
    grpc.StatusCode.UNAVAILABLE: UnavailableError,
}


def error_of(call: Any) -> Error:
    """Translates a failed gRPC call."""
    info = _detail(call, "ErrorInfo")
    reason = info.reason.removeprefix("ERROR_REASON_") if info else ""
    metadata = {entry.key: entry.value for entry in info.metadata} if info else {}

    kind = _BY_REASON.get(reason) or _BY_CODE.get(call.code(), Error)
    error = kind(spell(metadata.get("template", "")) or call.details())
    error.reason = reason or None
    error.file = metadata.get("file")
    if "field" in metadata:
        error.argument = argument_name(metadata["field"])
    if "line" in metadata:
        error.line = int(metadata["line"])
    if advice := _detail(call, "RetryInfo"):
        error._advised_delay = seconds_of(advice.retry_delay)
    return error


def _detail(call: Any, name: str) -> Message | None:
    encoded = dict(call.trailing_metadata() or ()).get("grpc-status-details-bin", b"")
    for detail in message_class("Status", "google.rpc").FromString(encoded).details:
        if detail.type_url.endswith(f"/google.rpc.{name}"):
            return message_class(name, "google.rpc").FromString(detail.value)
    return None
