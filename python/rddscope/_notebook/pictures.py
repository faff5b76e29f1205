"""A cell's picture as one HTML output: a still, the run, and a script that puts a player in the still's place.

The player is most of the size, so only a few outputs carry it. show.js shares it with the others.
"""

import json
import re
import time
from base64 import b64encode
from collections import Counter
from collections.abc import Callable, Iterable
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from IPython.display import display

# With two, either cell can be cleared or deleted.
_CARRIERS = 2
_WITHOUT_HTML = "[rddscope: the picture of this cell's jobs needs a front end that shows HTML]"


class Pictures:
    def __init__(self) -> None:
        self._player: str | None = None
        self._build = ""
        self._carriers = Counter[str | None]()
        self._has_carried = False
        self._saved_at: int | None = None
        self._changed_at: dict[str | None, int] = {}

    @property
    def needs_player(self) -> bool:
        return self._player is None

    def note_cleared(self, cell_ids: Iterable[str]) -> None:
        for cell_id in cell_ids:
            self._carriers.pop(cell_id, None)
            self._changed_at[cell_id] = time.time_ns()

    def show(self, picture: dict[str, Any], cell_id: str | None, notebook: str | None) -> None:
        if picture["player"]:
            self._player, self._build = picture["player"], sha256(picture["player"].encode()).hexdigest()[:16]
        self._changed_at[cell_id] = time.time_ns()
        if notebook:
            self._count_saved_carriers(Path(notebook))
        # What was saved before this kernel started may have been cleared since.
        carries = self._player is not None and self._carriers.total() < _CARRIERS + (not self._has_carried)
        if carries:
            self._carriers[cell_id] += 1
            self._has_carried = True
        html = _html(picture, self._build, self._player if carries else None)
        publish: Callable[..., object] = display
        publish({"text/html": html, "text/plain": _WITHOUT_HTML}, raw=True)

    def _count_saved_carriers(self, notebook: Path) -> None:
        """Only the file tells a kernel of outputs that are older than it is, or that the user has cleared."""
        try:
            saved_at = notebook.stat().st_mtime_ns
            if saved_at == self._saved_at:
                return
            cells = json.loads(notebook.read_bytes())["cells"]
            mark = _carrier_mark(self._build)
            saved = Counter({cell["id"]: str(cell.get("outputs")).count(mark) for cell in cells})
        except (OSError, ValueError, LookupError, TypeError):
            return
        for cell_id, changed_at in self._changed_at.items():
            if changed_at > saved_at:
                saved[cell_id] = self._carriers[cell_id]
        self._carriers, self._saved_at = saved, saved_at


def _carrier_mark(build: str) -> str:
    return f'data-carries="{build}"'


def _html(picture: dict[str, Any], build: str, player: str | None) -> str:
    still = b64encode(picture["still"].encode()).decode()
    image = f'<img src="data:image/svg+xml;base64,{still}" alt="The jobs of this cell" style="max-width:100%">'
    if not build:
        return f"<div>{image}</div>"
    script = re.sub(r"(?m)^\s*(//.*\n)?", "", files("rddscope._notebook").joinpath("show.js").read_text("utf-8"))
    # Inside a script, a `<` could end the element.
    given = json.dumps([build, player]).replace("<", "\\u003c")
    return (
        f'<div class="rddscope-picture" data-build="{build}" data-run="{picture["run"]}">{image}</div>'
        f"<script {_carrier_mark(build) if player else ''}>{{{script}\nshowPictures(...{given});}}</script>"
    )
