"""The RDDs that Spark's JVM would hold for a program, for repr and toDebugString."""

import sys

import _engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

NATIVE = "NativeMethodAccessorImpl.java:0"
PYTHON = "RDD at PythonRDD.scala:59"


class Lineage:
    count = 0

    def __init__(
        self, kind: str, site: str, rdd: "_engine.Rdd", parents: "Sequence[Lineage]" = (), name: str | None = None
    ) -> None:
        self.id = Lineage.count
        Lineage.count += 1
        self.kind = kind
        self.site = site
        self.rdd = rdd
        self.parents = parents
        self.name = name
        self.is_stored_here = False

    def __str__(self) -> str:
        return f"{self.name + ' ' if self.name else ''}{self.kind}[{self.id}] at {self.site}"

    def describe(self, level: str) -> str:
        return "\n".join(self._stage("", "", level, is_last=True))

    def _stage(self, prefix: str, branch: str, level: str, is_last: bool) -> "Iterator[str]":
        size = f"({self.rdd.num_partitions()})"
        outer = prefix.rstrip().removesuffix("|") if branch else ""
        inner = outer + (("  " if is_last else "| ") if branch else "") + " " * (len(size) // 2)
        inner += "|" + " " * (len(size) - len(size) // 2)
        first, *details = self._lines(level)
        yield f"{outer}{branch}{size} {first}"
        yield from (inner + line for line in details)
        yield from self._parents(inner, level)

    def _parents(self, prefix: str, level: str) -> "Iterator[str]":
        if self.is_stored_here and self.rdd.is_checkpointed():
            kind = "LocalCheckpointRDD" if self.rdd.checkpoint_is_local() else "ReliableCheckpointRDD"
            yield f"{prefix}{kind}[{self.id + 1}] at {self.site} [{level}]"
            return
        for parent in self.parents:
            if self.kind == "ShuffledRDD":
                yield from parent._stage(prefix, "+-", level, is_last=True)
            else:
                yield from (prefix + line for line in parent._lines(level))
                yield from parent._parents(prefix, level)

    def _lines(self, level: str) -> list[str]:
        cached = self.rdd.cached_partitions() if self.is_stored_here and self.rdd.storage_level() else 0
        return [f"{self} [{level}]", *([f"    CachedPartitions: {cached}"] if cached else [])]


def program_site(operation: str) -> str:
    return f"{operation} at {sys.argv[0]}:{_engine.running_line()}"
