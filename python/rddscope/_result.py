"""What `run` returns."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Stage:
    """A skipped stage has no tasks and no records."""

    id: int
    attempt: int
    skipped: bool
    tasks: int
    records_read: int
    records_written: int | None
    """To files. None in a run so long that it was no longer counted."""
    records_shuffled: int


@dataclass(frozen=True)
class Job:
    id: int
    action: str
    line: int | None
    succeeded: bool
    stages: list[Stage]

    @property
    def records_shuffled(self) -> int:
        return sum(stage.records_shuffled for stage in self.stages)


@dataclass(frozen=True)
class Hint:
    """What could be better in the program."""

    message: str
    line: int | None


@dataclass(frozen=True)
class Error:
    """What ended the program: its own error, or a limit."""

    message: str
    line: int | None
    advice: str | None
    report: str = field(repr=False)
    """All that the command prints of it, with the traceback."""


@dataclass(frozen=True)
class Result:
    output: str
    """The standard output."""
    error: Error | None
    records_shuffled: int
    """All that the jobs wrote to shuffles."""
    jobs: list[Job]
    hints: list[Hint]
    notices: list[str]
    """What rddscope changed or assumed to make the program run."""
    stderr: str
    """The standard error, which also gets what Python's tasks print."""
    files: dict[str, bytes] = field(repr=False)
    """Those that the program made or changed, by their relative paths."""
