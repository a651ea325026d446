from typing import Self

class Message:
    def MergeFrom(self, other: Self) -> None: ...
