from collections.abc import Iterator
from contextlib import AbstractContextManager
from enum import Enum
from typing import Generic, TypeVar

_Request = TypeVar("_Request")
_Response = TypeVar("_Response")

class Channel: ...

class RpcError(Exception):
    def code(self) -> Enum: ...
    def details(self) -> str: ...

class StreamUnaryMultiCallable(Generic[_Request, _Response]):
    def __call__(self, requests: Iterator[_Request]) -> _Response: ...

class UnaryStreamMultiCallable(Generic[_Request, _Response]):
    def __call__(self, request: _Request) -> Iterator[_Response]: ...

def insecure_channel(target: str) -> AbstractContextManager[Channel]: ...
