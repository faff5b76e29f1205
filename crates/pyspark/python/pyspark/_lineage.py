"""The RDDs that Spark's JVM would hold for a program, for repr and toDebugString."""

import sys

import _engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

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

    def want_checkpoint(self, local: bool) -> None:
        if not self.rdd.is_checkpointed():
            self.rdd.want_checkpoint(local)
            _awaiting_checkpoint[self] = None

    def describe(self, level: str) -> str:
        """Each stage starts with its number of partitions, and stands further right than the stage that it feeds."""
        lines: list[str] = []
        waiting: list[tuple[Lineage, str, str | None]] = [(self, "", "")]
        while waiting:
            lineage, margin, branch = waiting.pop()
            first, *details = lineage._lines(level)
            if branch is None:
                lines.append(margin + first)
            else:
                size, outer = f"({lineage.rdd.num_partitions()})", margin.rstrip().removesuffix("|")
                lines.append(f"{outer}{branch}{size} {first}")
                middle = (len(size) - 1) // 2
                margin = outer + " " * (len(branch) + middle) + "|" + " " * (len(size) - middle)
            lines += (margin + (" " if lineage is self else "") + line for line in details)
            branch = "+-" if lineage.kind == "ShuffledRDD" else None
            waiting += ((parent, margin, branch) for parent in reversed(lineage.parents))
        return "\n".join(lines)

    def _lines(self, level: str) -> list[str]:
        cached = self.rdd.cached_partitions() if self.is_stored_here and self.rdd.storage_level() else 0
        return [f"{self} [{level}]", *([f"    CachedPartitions: {cached}"] if cached else [])]


_awaiting_checkpoint: dict[Lineage, None] = {}


def note_written_checkpoints(site: str) -> None:
    for lineage in [each for each in _awaiting_checkpoint if each.rdd.is_checkpointed()]:
        del _awaiting_checkpoint[lineage]
        kind = "LocalCheckpointRDD" if lineage.rdd.checkpoint_is_local() else "ReliableCheckpointRDD"
        lineage.parents = [Lineage(kind, site, lineage.rdd)]


def of_files(operation: str, path: str, rdd: "_engine.Rdd") -> Lineage:
    site = f"{'objectFile' if operation == 'pickleFile' else operation} at {NATIVE}"
    if operation == "binaryFiles":
        return Lineage("BinaryFileRDD", site, rdd, name=path)
    if operation == "wholeTextFiles":
        return Lineage("MapPartitionsRDD", site, rdd, [Lineage("WholeTextFileRDD", site, rdd)], path)
    if operation == "sequenceFile":
        read = Lineage("HadoopRDD", "sequenceFile at PythonRDD.scala:395", rdd, name=path)
        converted = Lineage("MapPartitionsRDD", "map at PythonHadoopUtil.scala:186", rdd, [read])
        return Lineage("MapPartitionsRDD", "mapPartitions at SerDeUtil.scala:184", rdd, [converted])
    read = Lineage("HadoopRDD", site, rdd, name=path)
    return Lineage("MapPartitionsRDD", site, rdd, [read], path if operation == "textFile" else None)


def program_site(operation: str) -> str:
    return f"{operation} at {sys.argv[0]}:{_engine.running_line()}"
