"""Shows the first rows of a result, as text or HTML."""

import html
from collections.abc import Sequence
from typing import NamedTuple

import pyarrow as pa

from ._rows import Summary
from ._values import values_of

_SHOWN_ROWS = 10
_SHOWN_ITEMS = 5

_ENDINGS = {
    "complete": "",
    "result_limit": "; stopped at the limit",
    "time_budget": "; incomplete: the time budget ran out",
}


class Preview(NamedTuple):
    table: pa.Table
    summary: Summary | None
    """None if the table is only the start of the results."""
    overviews: Sequence[str]

    def text(self) -> str:
        rows = [self.table.column_names, *self._cells()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([*lines, *self._footnotes()])

    def html(self) -> str:
        head = _html_row("th", self.table.column_names)
        body = "".join(_html_row("td", row) for row in self._cells())
        footnotes = "<br>".join(map(html.escape, self._footnotes()))
        return f"<table><thead>{head}</thead><tbody>{body}</tbody></table><p><small>{footnotes}</small></p>"

    def _cells(self) -> list[list[str]]:
        columns = [values_of(column) for column in self.table.slice(0, _SHOWN_ROWS).columns]
        return [[_cell(value) for value in row] for row in zip(*columns, strict=True)]

    def _footnotes(self) -> list[str]:
        if self.summary is None:
            return [f"the first {_SHOWN_ROWS} results; there are more", *self.overviews]
        total = self.table.num_rows
        count = "1 result" if total == 1 else f"{total:,} results"
        if total > _SHOWN_ROWS:
            count = f"the first {_SHOWN_ROWS} of {count}"
        return [count + _ENDINGS[self.summary.ending], *self.overviews]


def _cell(value: object) -> str:
    match value:
        case None:
            return ""
        case float():
            return f"{value:.4g}"
        case list():
            shown = ", ".join(map(_cell, value[:_SHOWN_ITEMS]))
            hidden = len(value) - _SHOWN_ITEMS
            return f"{shown} +{hidden:,} more" if hidden > 0 else shown
        case (source, target):
            return f"{_cell(source)}–{_cell(target)}"
        case {"first": first, "last": last}:
            return f"{first}..{last}"
        case _:
            return "".join(character if character.isprintable() else "�" for character in str(value))


def _html_row(tag: str, cells: Sequence[str]) -> str:
    marked_up = "".join(f'<{tag} style="text-align:left">{html.escape(cell)}</{tag}>' for cell in cells)
    return f"<tr>{marked_up}</tr>"
