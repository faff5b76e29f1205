"""The cells that have run, in the order in which they are replayed.

A kernel is not told where in the notebook a cell stands. So cells keep the order in which they first ran.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .names import Names


@dataclass(frozen=True)
class Key:
    """Tells which cell is running."""

    id: str | None
    """The front end's, if it sends one."""
    call: int
    """A cell of ordinary code can call the magic several times."""
    can_run_again: bool
    """A tool such as nbconvert runs each cell once, so two with the same text are two cells."""


@dataclass(eq=False)
class Cell:
    key: Key
    label: str
    language: str
    code: str
    names: Names
    notes: Path
    """What the disk told it."""
    turn: int
    """Higher for a cell that ran later."""
    data: str = ""
    digests: dict[str, str | None] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    has_failed: bool = False
    notices: list[str] = field(default_factory=list)

    def feeds(self, other: "Cell") -> bool:
        return self.language == other.language and bool(self.names.defines & other.names.needs)


@dataclass(frozen=True)
class Place:
    """Where a cell goes among the others."""

    before: list[Cell]
    after: list[Cell]


class History:
    def __init__(self) -> None:
        self.cells: list[Cell] = []

    def place_of(self, cell: Cell) -> Place:
        old = self._by_id(cell) if cell.key.id else self._by_text(cell)
        if old is None:
            return Place(list(self.cells), [])
        position = self.cells.index(old)
        before, after = self.cells[:position], self.cells[position + 1 :]
        # A cell that supplies what this one lacks was added above it.
        added = _suppliers(cell, before, after)
        return Place(before + added, [other for other in after if other not in added])

    def put(self, cell: Cell, place: Place) -> None:
        self._keep([*place.before, cell, *place.after])

    def forget(self, is_gone: Callable[[Cell], bool]) -> None:
        self._keep([cell for cell in self.cells if not is_gone(cell)])

    def _keep(self, cells: list[Cell]) -> None:
        for cell in set(self.cells) - set(cells):
            cell.notes.unlink(missing_ok=True)
        self.cells = cells

    def _by_id(self, cell: Cell) -> Cell | None:
        return next((old for old in self.cells if old.key == cell.key), None)

    def _by_text(self, cell: Cell) -> Cell | None:
        """The same text is the same cell, unless a cell since then has set one of its names."""
        for old in reversed(self.cells if cell.key.can_run_again else []):
            if old.language != cell.language:
                continue
            if old.code.strip() == cell.code.strip():
                return old
            if old.names.defines & (cell.names.needs | cell.names.defines):
                break
        return None


def last_feeder(cell: Cell, earlier: list[Cell]) -> Cell | None:
    return next((other for other in reversed(earlier) if other.feeds(cell)), None)


def feeders(cell: Cell, earlier: list[Cell]) -> list[Cell]:
    """All that it builds on, also through others."""
    found = [cell]
    for other in reversed(earlier):
        found += [other] if any(other.feeds(fed) for fed in found) else []
    return found[1:]


def overtaking(cell: Cell, place: Place) -> tuple[Cell, str] | None:
    """A cell that comes after this one, but was the last to set a name that this one uses."""
    for name in sorted(cell.names.needs - cell.names.defines):
        setters = [other for other in place.before + place.after if other.feeds(cell) and name in other.names.defines]
        latest = max(setters, key=lambda other: other.turn, default=None)
        if latest in place.after and latest and not cell.feeds(latest):
            return latest, name
    return None


def _suppliers(cell: Cell, before: list[Cell], after: list[Cell]) -> list[Cell]:
    known = {name for other in before if other.language == cell.language for name in other.names.defines}
    lacking = set(cell.names.needs - cell.names.defines - known)
    found: list[Cell] = []
    for other in reversed(after):
        if other.language == cell.language and other.names.defines & lacking and not cell.feeds(other):
            found.insert(0, other)
            lacking = (lacking - other.names.defines) | (other.names.needs - known)
    return found
