"""Our CSV, as rows for pandas."""

import csv
import io
from collections.abc import Container
from typing import Any

Row = dict[str, Any]


def cell(text: str) -> int | float | str | None:
    try:
        return int(text) if text.lstrip("-").isdigit() else float(text) if text else None
    except ValueError:
        return text


def read(table: str, words: Container[str]) -> list[Row]:
    """Numbers become numbers and an empty cell None, but not in the columns of `words`."""
    rows = csv.DictReader(io.StringIO(table))
    return [{name: text if name in words else cell(text) for name, text in row.items()} for row in rows]
