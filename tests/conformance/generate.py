"""Random PySpark programs. The same seed and number always give the same program.

Every RDD holds pairs of hashable values, so any operation can follow any other. Functions that merge two values nest
them in a tuple, which makes the order of merging visible in the output.
"""

import random
from dataclasses import dataclass, replace

MOST_ELEMENTS = 400
MOST_PARTITIONS = 12

SORTABLE_KEYS = [
    list(range(-3, 12)),
    [0, 1, 2],
    [2**31, -(2**31), 2**61 - 1, 2**63, -(10**20), 7],
    [0.5, -1.25, 2.0, 2, 1e20, 3.14],
    ["a", "b", "spark", "", "a longer string", "né", "파도", "🌊"],
    [(1, "a"), (1, "b"), (2, "a"), (-1, ""), (2**40, "파")],
]
MIXED_KEYS = [None, True, 1, 1.0, -1, "1", b"1", 2.5, (), (None, 1), ((1, 2), "x"), 2**64, "키", frozenset([4])]

# In these templates {r} is the RDD, {o} another RDD, {n} a number of partitions, {m} one or None, {k} a small number.
KEEP_KEYS = [
    "{r}.mapValues(lambda v: (v, {k}))",
    "{r}.map(lambda p: p)",
    "{r}.map(lambda p: p, True)",
    "{r}.filter(lambda p: len(repr(p)) % 3 != {k} % 3)",
    "{r}.filter(lambda p: False)",
    "{r}.mapPartitions(lambda part: list(part)[::-1], {flag})",
    "{r}.mapPartitionsWithIndex(lambda i, part: [(k, i) for k, _ in part if i % 3 != 1])",
    "{r}.sample(False, 0.6, {k})",
    "{r}.randomSplit([2, 1], {k})[0]",
    "{r}.distinct({m})",
    "{r}.reduceByKey(lambda a, b: (a, b), {m})",
    "{r}.reduceByKey(lambda a, b: b, {n}, by_length)",
    "{r}.foldByKey(0, lambda a, b: (a, b), {m})",
    "{r}.aggregateByKey((), lambda a, v: a + (v,), lambda a, b: (a, b), {m})",
    "{r}.combineByKey(lambda v: 1, lambda n, v: n + 1, lambda a, b: a * 10 + b, {m})",
    "{r}.groupByKey({m}).mapValues(tuple)",
    "{r}.partitionBy({n})",
    "{r}.partitionBy({n})",
    "{r}.partitionBy({n}, by_length)",
    "{r}.repartition({n})",
    "{r}.repartition({n})",
    "{r}.coalesce({n})",
    "{r}.coalesce({n})",
    "{r}.coalesce(2)",
    "{r}.union(sc.emptyRDD())",
    "{r}.coalesce({n}, True)",
    "{r}.sortBy(repr, {flag}, {m})",
    "{r}.repartitionAndSortWithinPartitions({m}, by_length, {flag}, repr)",
]
NEED_ORDER = ["{r}.sortByKey({flag}, {m})", "{r}.repartitionAndSortWithinPartitions({n})"]
GROW = [
    "{r}.flatMap(lambda p: [p] * (len(repr(p)) % 3))",
    "{r}.flatMapValues(lambda v: (v, {k}))",
    "{r}.sample(True, 1.2, {k})",
    "{r}.union({r}).coalesce({n})",
]
CHANGE_KEYS = [
    "{r}.map(lambda p: (p[1], p[0]))",
    "{r}.keys().keyBy(lambda k: len(repr(k)))",
    "{r}.groupBy(lambda p: len(repr(p)) % 4, {m}).mapValues(tuple)",
    "{r}.glom().map(lambda part: (len(part), tuple(part[:2])))",
    "{r}.map(lambda p: (repr(p[0]), p[1])).sortByKey({flag}, {m}, str.upper)",
    "{r}.zipWithIndex()",
    "{r}.zipWithUniqueId()",
    "{r}.zip({r})",
    "{r}.zip({r}.keys())",
    "{r}.values().zip({r}.keys())",
]
ADD_SIDES = [
    "{r}.union({o})",
    "({r} + {o})",
    "sc.union([{r}, {o}])",
    "{r}.cogroup({o}, {m}).mapValues(lambda sides: tuple(map(tuple, sides)))",
    "{r}.groupWith({o}, {r}).mapValues(lambda sides: tuple(map(len, sides)))",
    "{r}.subtractByKey({o}, {m})",
    "{r}.subtract({o}, {m})",
    "{r}.intersection({o})",
    "{r}.partitionBy({n}).union({o}.partitionBy({n}))",
    "sc.union([{r}.partitionBy({n}), {o}.partitionBy({n})])",
    "sc.union([{r}.partitionBy({n}), {o}.partitionBy({n})]).partitionBy({n})",
]
MULTIPLY_SIDES = [
    "{r}.join({o}, {m})",
    "{r}.leftOuterJoin({o}, {m})",
    "{r}.rightOuterJoin({o}, {m})",
    "{r}.fullOuterJoin({o}, {m})",
    "{r}.partitionBy({n}).join({o}.partitionBy({n}))",
    "{r}.partitionBy({n}).join({o}, {n})",
    "{r}.cartesian({o})",
    "{r}.cartesian({o})",
]
STORAGE = [
    "{r}.cache()",
    "{r}.cache()",
    "{r}.cache().count()",
    "{r}.cache().count()",
    "{r}.cache().take(1)",
    "{r}.isLocallyCheckpointed() or {r}.unpersist(True)",
    "{r}.checkpoint()",
    "{r}.localCheckpoint()",
]
ACTIONS = [
    "{r}.glom().collect()",
    "{r}.collect()",
    "{r}.count()",
    "{r}.take({k})",
    "{r}.take({k} * 5)",
    "{r}.isEmpty()",
    "{r}.countApprox(60_000)",
    "{r}.coalesce({n}).glom().collect()",
    "{r}.getNumPartitions(), {r}.partitioner is None",
    "{r}.lookup({key})",
    "dict({r}.countByKey())",
    "{r}.takeOrdered({k}, repr)",
    "{r}.takeSample({flag}, {k}, 5)",
    "{r}.aggregate(0, lambda n, p: n + 1, lambda a, b: (a, b))",
    "{r}.treeAggregate(0, lambda n, p: n + 1, lambda a, b: (a, b))",
    "list({r}.toLocalIterator())",
]
PRELUDE = """sc.setCheckpointDir("checkpoints")
by_length = lambda key: len(repr(key))"""


def program(seed, number):
    return _Writer(random.Random(f"{seed}/{number}")).write()


@dataclass(frozen=True)
class _Rdd:
    """Sizes are upper bounds: they only keep a program small."""

    name: str
    elements: int
    partitions: int
    is_sortable: bool


class _Writer:
    def __init__(self, chance):
        self.chance = chance
        self.keys = chance.choice([*SORTABLE_KEYS, MIXED_KEYS, MIXED_KEYS])
        self.lines = [PRELUDE]
        self.rdds = []

    def write(self):
        for _ in range(self.chance.randint(1, 2)):
            self.add_source()
        for _ in range(self.chance.randint(2, 8)):
            self.chance.choices([self.add_unary, self.add_binary, self.add_storage, self.add_action], [9, 4, 3, 2])[0]()
        self.lines.append(f"print({self.rdds[-1].name}.glom().collect())")
        if self.chance.random() < 0.4:
            self.add_action()
        return "\n".join(self.lines) + "\n"

    def add_source(self):
        size, slices = self.chance.choice([0, 1, 3, 5, 8, 12, 20, 33, 60, 130]), self.chance.randint(1, 6)
        keys = self.chance.choices(self.keys, k=min(size, 17))
        pairs = f"({keys!r}[i % {len(keys)}], i % 50)"
        file = f"numbers{len(self.rdds)}.txt"
        forms = [
            f"sc.parallelize([{pairs} for i in range({size})], {slices})",
            f"sc.parallelize(range({size}), {slices}).map(lambda i: {pairs})",
            f"sc.textFile({file!r}, {slices}).map(int).map(lambda i: {pairs})",
        ]
        form = self.chance.choices(forms, [5, 2, 1])[0]
        if file in form:
            self.lines.append(f"with open({file!r}, 'w') as file: file.writelines(f'{{i}}\\n' for i in range({size}))")
        self.define(form, _Rdd("", size, slices, self.keys is not MIXED_KEYS))

    def add_unary(self):
        rdd = self.pick()
        template = self.chance.choice(KEEP_KEYS + GROW + CHANGE_KEYS + (NEED_ORDER if rdd.is_sortable else []))
        made = replace(
            rdd,
            elements=rdd.elements * (2 if template in GROW else 1),
            is_sortable=rdd.is_sortable and template not in CHANGE_KEYS,
        )
        self.define(self.fill(template, rdd), made)

    def add_binary(self):
        left, right = self.pick(), self.chance.choice(self.rdds)
        can_multiply = left.elements * right.elements <= MOST_ELEMENTS * 4
        template = self.chance.choice(ADD_SIDES + (MULTIPLY_SIDES if can_multiply else []))
        is_cartesian = "cartesian" in template
        elements = left.elements + right.elements + (template in MULTIPLY_SIDES) * left.elements * right.elements
        partitions = left.partitions * right.partitions if is_cartesian else left.partitions + right.partitions
        if partitions > MOST_PARTITIONS:
            return self.add_unary()
        made = _Rdd("", elements, partitions, left.is_sortable and right.is_sortable and not is_cartesian)
        return self.define(self.fill(template, left, right), made)

    def add_storage(self):
        self.lines.append(self.fill(self.chance.choice(STORAGE), self.pick()))

    def add_action(self):
        self.lines.append(f"print({self.fill(self.chance.choice(ACTIONS), self.pick())})")

    def pick(self):
        """Mostly the newest RDD, so that chains grow. An older one gives branches, and caches set after the fact."""
        return self.rdds[-1] if self.chance.random() < 0.75 else self.chance.choice(self.rdds)

    def fill(self, template, rdd, other=None):
        partitions = self.chance.randint(1, 5)
        return template.format(
            r=rdd.name,
            o=other and other.name,
            n=partitions,
            m=self.chance.choice([None, partitions]),
            k=self.chance.randint(0, 6),
            flag=self.chance.choice([True, False]),
            key=repr(self.chance.choice(self.keys)),
        )

    def define(self, expression, rdd):
        self.rdds.append(replace(rdd, name=f"r{len(self.rdds)}"))
        self.lines.append(f"{self.rdds[-1].name} = {expression}")
