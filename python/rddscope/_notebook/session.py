"""One notebook's run of a cell: what is sent to the command, and what is kept of its answer."""

import secrets
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from . import child
from .data import Data, data_for
from .errors import CellError, missing_name, program_error
from .history import Cell, History, Key, Place, feeders, last_feeder, overtaking
from .names import names_in


@dataclass(frozen=True)
class Outcome:
    picture: dict[str, Any] | None
    error: CellError | None


class Session:
    def __init__(self) -> None:
        self.history = History()
        self._folder = tempfile.TemporaryDirectory(prefix="rddscope-notebook-", ignore_cleanup_errors=True)
        self._seed = secrets.randbits(32)
        self._turns = count()

    def close(self) -> None:
        self._folder.cleanup()

    def run(
        self, key: Key, label: str, options: list[str], body: str, variables: Mapping[str, object], wants_player: bool
    ) -> Outcome:
        # The magic's own line counts, so that lines have the numbers that the editor shows.
        code, turn = "\n" + body, next(self._turns)
        temporary = Path(self._folder.name, "tmp")
        temporary.mkdir(parents=True, exist_ok=True)
        with child.started(options) as command:
            guess = command.ask({"code": code})
            language = guess["given"] or guess["seeming"] or self._language_by_names(code)
            cell = Cell(key, label, language, code, names_in(code, language), temporary.with_name(str(turn)), turn)
            place = self.history.place_of(cell)
            earlier = [other for other in place.before if other.language == language]
            data = data_for(code, language, cell.names, variables, earlier)
            cell.data, cell.digests = data.statements, data.digests
            # An RDD must keep the partitions and the samples that it had.
            feeder = last_feeder(cell, earlier)
            end = command.ask(
                {
                    "language": language,
                    "heading": " ".join(["%%rddscope", *options]),
                    "cells": [_sent(each) for each in (*earlier, cell)],
                    "settings": feeder.settings if feeder else {"seed": self._seed},
                    "temporary_folder": str(temporary),
                    "wants_player": wants_player,
                }
            )
        *replay_errors, error = end["errors"]
        notices = self._new_notices(end["notices"], earlier)
        for notice in notices + _warnings(cell, place, dict(zip(earlier, replay_errors, strict=False))):
            print(f"rddscope: note: {notice}", file=sys.stderr)
        if error and error["leaves_nothing"]:
            cell.notes.unlink(missing_ok=True)
        else:
            cell.settings, cell.has_failed, cell.notices = end["settings"], bool(error), notices
            self.history.put(cell, place)
        return Outcome(end["picture"], error and self._explained(error, cell, data))

    def _language_by_names(self, code: str) -> str:
        """For a text such as `counts.collect()`."""
        for cell in reversed(self.history.cells):
            if cell.names.defines & names_in(code, cell.language).needs:
                return cell.language
        return "python"

    @staticmethod
    def _new_notices(notices: list[str], earlier: list[Cell]) -> list[str]:
        return [notice for notice in notices if not any(notice in cell.notices for cell in earlier)]

    def _explained(self, error: dict[str, Any], cell: Cell, data: Data) -> CellError:
        """The command cannot know why a name is missing."""
        name, report = missing_name(error["message"]), error["report"]
        others = [other for other in self.history.cells if other.language != cell.language]
        owner = next((other for other in others if name in other.names.defines), None)
        if name in data.left_out:
            report += data.left_out[name]
        elif owner:
            report += (
                f"{name} is from the {owner.language.title()} cell {owner.label}, and this cell ran as "
                f"{cell.language.title()}. The two share no names. --language chooses a cell's language."
            )
        return program_error(error["message"], report)


def _sent(cell: Cell) -> dict[str, str]:
    return {"label": cell.label, "data": cell.data, "code": cell.code, "notes": str(cell.notes)}


def _warnings(cell: Cell, place: Place, replay_errors: dict[Cell, Any]) -> list[str]:
    """Where the cell may not see what the user expects."""
    warnings = [
        f"This cell builds on {other.label}, which now fails when it is replayed: {replay_errors[other]['message']}"
        for other in reversed(feeders(cell, place.before))
        if replay_errors.get(other) and not other.has_failed
    ]
    if overtaken := overtaking(cell, place):
        other, name = overtaken
        warnings.append(
            f"{other.label} sets {name} too, but counts as a later cell, so this one does not see that. "
            "If it stands above this one, run `%rddscope reset` and then the cells in order."
        )
    return warnings
