from typing import TypeVar

_Self = TypeVar("_Self")

class Message:
    def MergeFrom(self: _Self, other: _Self) -> None: ...
