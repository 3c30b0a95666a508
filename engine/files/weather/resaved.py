"""Undoing what a spreadsheet does to a weather file: separators, number marks and padding."""

import csv
import re

import pyarrow as pa

from ...errors import InputError
from ...scenario.typed import LATIN
from ..tables.numbers import GROUPED, decimal_mark


def as_comma_separated(text: str) -> str:
    lines = [line if line.isascii() else line.translate(LATIN) for line in text.split("\n")]
    middle = lines[len(lines) // 2 :][:48]
    sample = "".join(middle)
    separator = next((mark for mark in ";\t|" if sample.count(mark) > sample.count(",") / 2), ",")
    try:
        cells = [cell.strip() for row in csv.reader(middle, delimiter=separator) for cell in row]
        decimal = decimal_mark(pa.chunked_array([cells], pa.string()))
        return "\n".join(_cleaned(lines, separator, decimal))
    except csv.Error as error:
        raise InputError("This is not a text file of weather data.") from error


def _cleaned(lines: list[str], separator: str, decimal: str | None) -> list[str]:
    comma = "." if separator != "," or decimal == "," else " "
    cleaned: list[str] = []
    for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
        cells = [cell.strip() for cell in row]
        # Only within the table: above it, 24.958 is a latitude whatever the decimal mark.
        if decimal and cells and cells[0][:1].isdigit() and cleaned and cleaned[-1][:1].isdigit():
            cells = _ungrouped(cells, decimal)
        if line := ",".join([cell.replace(",", comma) for cell in cells]).rstrip(","):
            cleaned.append(line.replace('"', ""))
    return cleaned


def _ungrouped(cells: list[str], decimal: str) -> list[str]:
    marks = "[. ']" if decimal == "," else "[, ']"
    if not re.search(marks, "".join(cells)):
        return cells
    return [re.sub(marks, "", cell) if re.match(GROUPED[decimal], cell) else cell for cell in cells]
