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

    def want_checkpoint(self, local: bool) -> None:
        if not self.rdd.is_checkpointed():
            self.rdd.want_checkpoint(local)
            _awaiting_checkpoint[self] = None

    def describe(self, level: str) -> str:
        return "\n".join(self._stage("", "", level))

    def _stage(self, prefix: str, branch: str, level: str) -> "Iterator[str]":
        size = f"({self.rdd.num_partitions()})"
        outer = prefix.rstrip().removesuffix("|") if branch else ""
        middle = (len(size) - 1) // 2
        inner = outer + " " * (len(branch) + middle) + "|" + " " * (len(size) - middle)
        first, *details = self._lines(level)
        yield f"{outer}{branch}{size} {first}"
        yield from (inner + ("" if branch else " ") + line for line in details)
        yield from self._parents(inner, level)

    def _parents(self, prefix: str, level: str) -> "Iterator[str]":
        for parent in self.parents:
            if self.kind == "ShuffledRDD":
                yield from parent._stage(prefix, "+-", level)
            else:
                yield from (prefix + line for line in parent._lines(level))
                yield from parent._parents(prefix, level)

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
