"""The command's hidden verb `cell`, as a child process. crates/cli/src/cell.rs has the other side."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any

from IPython.core.error import UsageError

from .._command import WRONG_USAGE, complaint, find_command
from .errors import cell_error

# On Windows, only a wait that ends by itself can be interrupted.
_PATIENCE_SECONDS = 0.1


class Child:
    def __init__(self, process: "subprocess.Popen[bytes]", stderr: IO[bytes]) -> None:
        self._process, self._stderr = process, stderr
        self._lines: SimpleQueue[bytes] = SimpleQueue()
        self.reader = Thread(target=self._read, daemon=True)
        self.reader.start()

    def ask(self, question: dict[str, Any]) -> Any:
        """Passes on what the cell prints until the answer comes."""
        assert self._process.stdin
        # A command that has refused its options reads nothing.
        with suppress(OSError):
            self._process.stdin.write(json.dumps(question).encode() + b"\n")
            self._process.stdin.flush()
        while (line := self._next_line()).endswith(b"\n"):
            ((kind, content),) = json.loads(line).items()
            if kind not in ("stdout", "stderr"):
                return content
            getattr(sys, kind).write(content)
        raise self._loss()

    def _read(self) -> None:
        for line in self._process.stdout or ():
            self._lines.put(line)
        self._lines.put(b"")

    def _next_line(self) -> bytes:
        while True:
            with suppress(Empty):
                return self._lines.get(timeout=_PATIENCE_SECONDS)

    def _loss(self) -> BaseException:
        status = self._process.wait()
        self._stderr.seek(0)
        last_words = self._stderr.read().decode(errors="replace")
        if status == WRONG_USAGE:
            return UsageError(complaint(last_words))
        if status == -signal.SIGINT:
            return KeyboardInterrupt()
        cause = "It may have run out of memory or stack: look for one huge value, or for data nested too deeply."
        return cell_error("RddscopeError", f"rddscope ended with status {status}. {cause}\n{last_words}".strip())


@contextmanager
def started(options: list[str]) -> Iterator[Child]:
    """The process never outlives the block."""
    # With this the command stays one process, which ends by itself if the kernel is killed.
    environment = os.environ | {"RDDSCOPE_SUPERVISED": str(os.getpid())}
    words, pipe = [find_command(), "cell", *options], subprocess.PIPE
    with tempfile.TemporaryFile() as stderr:
        process = subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=stderr, env=environment)
        child = Child(process, stderr)
        try:
            yield child
        finally:
            process.kill()
            process.wait()
            child.reader.join()
            for stream in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    stream.close()


def help_text() -> str:
    return subprocess.run([find_command(), "cell", "--help"], capture_output=True, encoding="utf-8", check=True).stdout
