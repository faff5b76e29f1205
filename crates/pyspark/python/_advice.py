"""One plain sentence on the cause and the cure of a common error."""

import re

import _python2
from pyspark._errors import Unsupported
from pyspark._refusals import USE_RDD, USE_TEXT_FILES

_PLAIN_PYTHON = "Use lists with the math and statistics modules, or run the program on real Spark."
_REFUSED_MODULES = {
    "numpy": ("numpy", _PLAIN_PYTHON),
    "scipy": ("scipy", _PLAIN_PYTHON),
    "pandas": ("pandas", "Read the file with sc.textFile and the csv module, or run the program on real Spark."),
    "matplotlib": ("matplotlib", "Print the values in place of plotting them."),
    "pyspark.mllib": ("MLlib (pyspark.mllib)", "Write the algorithm with RDD operations, or run it on real Spark."),
    "pyspark.ml": ("MLlib (pyspark.ml)", "Write the algorithm with RDD operations, or run it on real Spark."),
    "pyspark.streaming": ("Spark streaming", "Put one batch of the data in sc.parallelize and work on that."),
    "pyspark.pandas": ("pandas on Spark", USE_RDD),
    "happybase": ("HBase", USE_TEXT_FILES),
    "cassandra": ("Cassandra", USE_TEXT_FILES),
    "pyspark_cassandra": ("Cassandra", USE_TEXT_FILES),
}

_NOT_PAIRS = "This operation needs (key, value) pairs: make them first, as with map(lambda x: (x, 1)) or keyBy."
_BY_MESSAGE = [
    (r"SPARK-5063", "Tasks cannot use an RDD or sc: collect() the other RDD first and use that list, or join the two."),
    (r"unhashable type", "A key must not be changeable: turn the list, set or dict into a tuple, as with tuple(key)."),
    (
        r"(?i)reduce(\(\))? empty RDD",
        "reduce needs at least one element: check the filters before it, or use fold with a zero.",
    ),
    (r"^RDD is empty", "first needs at least one element: check the filters before it, or use take(1)."),
    (
        r"Can only zip|different number of items",
        "zip needs equal partitions of equal sizes: else use zipWithIndex on both and join.",
    ),
    (
        r"Output directory .* already exists",
        "Spark never overwrites: save under a new name, or delete that folder first.",
    ),
    (
        r"Input path does not exist|matches 0 files|No such file",
        "Check the name, or add the file: paths start at the working folder.",
    ),
    (
        r"RDD' object is not iterable",
        "An RDD is not a list: loop over rdd.collect(), or over rdd.take(10) if it is large.",
    ),
    (r"RDD' has no len", "An RDD is not a list: use rdd.count()."),
    (r"RDD' object is not subscriptable", "An RDD has no positions: use rdd.first(), rdd.take(n) or rdd.collect()."),
    (
        r"'ResultIterable' object",
        "The values of a group are not a list yet: wrap them in list(), or add mapValues(list).",
    ),
    (r"Cannot run multiple SparkContexts", "Use SparkContext.getOrCreate(), or call sc.stop() before making another."),
    (r"stopped SparkContext", "Move sc.stop() to the end of the program."),
    (r"Checkpoint directory has not been set", 'Call sc.setCheckpointDir("checkpoints") first.'),
    (r"Cannot change storage level", "Call unpersist() before choosing another level."),
    (r"Accumulator\.value", "Tasks can only add to an accumulator: read its value on the driver, after the action."),
    (r"cannot pickle 'generator'", "An element must be data that can travel: use a list in place of the generator."),
]
_IN_TASK_BY_OPERATION = [
    (
        r"flatMap",
        r"object is not iterable",
        "flatMap's function must return a list or another iterable: for one result, use map.",
    ),
    (
        r"mapPartitions",
        r"object is not iterable",
        "The function must return an iterable: use yield, or put the result in a list.",
    ),
]
_TWO_ARGUMENTS = r"[rR]educe|[fF]old|[aA]ggregate|combine"


def as_refusal(error: BaseException, source: str) -> Unsupported | None:
    """Names what is missing, for an error that only says that something is."""
    if isinstance(error, SyntaxError) and re.search(
        r"^\s*(val \w+ *[=:]|import org\.apache|public class )", source, re.MULTILINE
    ):
        language = "Java" if re.search(r"^\s*public class ", source, re.MULTILINE) else "Scala"
        return Unsupported(f"{language} programs", "Write the program in Python: the RDD methods have the same names.")
    if not isinstance(error, ModuleNotFoundError) or not error.name:
        return None
    if error.name in _REFUSED_MODULES:
        return Unsupported(*_REFUSED_MODULES[error.name])
    if error.name.startswith("pyspark.sql"):
        return Unsupported(f"Spark SQL ({error.name})", USE_RDD)
    return Unsupported(
        f"the module {error.name}", "Check its spelling: only pyspark and the common standard modules are here."
    )


def advise(error: BaseException, line: str, operation: str | None) -> str | None:
    """`operation` is the one whose task failed, if one did."""
    if isinstance(error, Unsupported):
        return error.advice
    if isinstance(error, SyntaxError):
        corrected = _python2.corrected(line)
        return corrected and f"This is Python 2, and Spark now needs Python 3. Write: {corrected.strip()}"
    message = " ".join(map(str, error.args))
    for pattern, advice in _BY_MESSAGE:
        if re.search(pattern, message):
            return advice
    return (operation and _for_task(error, message, operation)) or _python2.replacement(error) or _did_you_mean(error)


def _for_task(error: BaseException, message: str, operation: str) -> str | None:
    if re.search(r"positional argument", message) and isinstance(error, TypeError):
        if re.search(_TWO_ARGUMENTS, operation):
            return f"{operation} calls its function with two values: write lambda a, b: ..."
        if operation == "mapPartitionsWithIndex":
            return (
                f"{operation} calls its function with the partition's number and an iterator: write def f(index, rows)."
            )
        return (
            f"{operation} calls its function with one value, even for a pair: write lambda kv: and use kv[0] and kv[1]."
        )
    if _is_raised_by_program(error):
        return None
    if re.search(r"to unpack|cannot unpack|not subscriptable|index out of range", message):
        return _NOT_PAIRS
    matching = (
        advice for name, pattern, advice in _IN_TASK_BY_OPERATION if name in operation and re.search(pattern, message)
    )
    return next(matching, None)


def _is_raised_by_program(error: BaseException) -> bool:
    entry = error.__traceback__
    while entry and entry.tb_next:
        entry = entry.tb_next
    return bool(entry and entry.tb_frame.f_globals.get("__name__") == "__main__")


def _did_you_mean(error: BaseException) -> str | None:
    from difflib import get_close_matches

    if isinstance(error, AttributeError) and error.name:
        if error.obj is None:
            return None
        known = dir(error.obj)
        if isinstance(error.obj, list) and hasattr(__import__("pyspark").RDD, error.name):
            return (
                f"This is a list, as collect() and take() return, and no longer an RDD: call {error.name} before that."
            )
    elif isinstance(error, NameError) and error.name:
        known = [*vars(__import__("__main__")), *dir(__import__("builtins"))]
        if error.name in ("SparkContext", "SparkConf", "StorageLevel", "SparkSession", "Row"):
            module = "pyspark.sql" if error.name in ("SparkSession", "Row") else "pyspark"
            return f"Import it first: from {module} import {error.name}"
    else:
        return None
    spellings = {name.lower(): name for name in known if not name.startswith("_") and name != error.name}
    close = get_close_matches(error.name.lower().replace("_", ""), spellings, 1, 0.7)
    return f"Did you mean {spellings[close[0]]}?" if close else None
