"""The package from the checkout, on the command that `make test` has built."""

import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from IPython.utils.capture import capture_output
from traitlets.config import Config

from IPython.core.interactiveshell import InteractiveShell

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
os.environ.setdefault("RDDSCOPE_COMMAND", str(TARGET / "debug/rddscope"))
os.environ.setdefault("RDDSCOPE_PAGE", str(ROOT / os.environ.get("RDDSCOPE_SITE", "target/site")))


@dataclass
class Ran:
    out: str
    err: str
    pictures: list[str]
    error: BaseException | None

    @property
    def traceback(self):
        return "\n".join(self.error._render_traceback_())


class Notebook:
    def __init__(self, shell):
        self.shell = shell

    def plain(self, code, id=None, deleted=(), is_batch=False):
        """With the request that a front end would send."""
        metadata = {"deletedCells": list(deleted)} | ({"cellId": id} if id else {})
        self.shell.parent_header = {"metadata": metadata, "content": {"allow_stdin": not is_batch}}
        with capture_output() as captured:
            result = self.shell.run_cell(code, store_history=True)
        pictures = [output.data["text/html"] for output in captured.outputs if "text/html" in output.data]
        return Ran(captured.stdout, captured.stderr, pictures, result.error_in_exec)

    def cell(self, code, options="", **request):
        return self.plain(f"%%rddscope {options}\n{code}", **request)

    def prints(self, code, options="", **request):
        ran = self.cell(code, options, **request)
        assert (ran.error, ran.err) == (None, ""), ran.out
        return ran.out.removesuffix("\n")


@pytest.fixture
def notebook(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path_factory.mktemp("ipython")))
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    notebook = Notebook(shell)
    assert notebook.plain("%load_ext rddscope").error is None
    yield notebook
    notebook.plain("%unload_ext rddscope")
    InteractiveShell.clear_instance()
