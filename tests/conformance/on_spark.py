"""Runs programs on real Spark, and writes what each printed and scheduled to PROGRAM.json.

All programs share one context. Its four cores go to one task at a time, which makes the order of tasks repeatable.
"""

import contextlib
import io
import json
import sys
import tempfile
from pathlib import Path

from pyspark import SparkConf, SparkContext

CORES = 4


def main():
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        context = start(scratch)
        with next(Path(scratch).glob("local-*")).open(encoding="utf-8") as events:
            for path in map(Path, sys.argv[1:]):
                source = path.read_text(encoding="utf-8")
                printed, error = execute(source, context)
                context._jsc.sc().listenerBus().waitUntilEmpty()
                answer = {"source": source, "printed": printed, "error": error, "jobs": summarise(events.readlines())}
                path.with_suffix(".json").write_text(json.dumps(answer), encoding="utf-8")
        context.stop()


def start(event_folder):
    settings = {
        "task.cpus": CORES,
        "eventLog.enabled": True,
        "eventLog.dir": event_folder,
        "eventLog.compress": False,
        "eventLog.rolling.enabled": False,
        "driver.host": "127.0.0.1",
        "ui.enabled": False,
        "ui.showConsoleProgress": False,
        "log.level": "OFF",
        # These only save time.
        "locality.wait": 0,
        "python.unix.domain.socket.enabled": True,
        "driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    }
    conf = SparkConf().setAll([(f"spark.{name}", str(value)) for name, value in settings.items()])
    return SparkContext(f"local[{CORES}]", "conformance", conf=conf)


def execute(source, context):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            exec(source, {"__name__": "__main__", "sc": context})
        except Exception as error:
            return printed.getvalue(), f"{type(error).__name__}: {error}"
    return printed.getvalue(), None


def summarise(event_lines):
    """The lines of `rddscope jobs`. A stage that a job lists but never submits was skipped."""
    jobs = []
    for event in map(json.loads, event_lines):
        match event["Event"]:
            case "SparkListenerJobStart":
                jobs.append((len(event["Stage IDs"]), []))
            case "SparkListenerStageSubmitted":
                jobs[-1][1].append(event["Stage Info"]["Number of Tasks"])
    return "".join(
        f"job {number}: stages run {len(tasks)}, skipped {listed - len(tasks)}, tasks {sum(tasks)}\n"
        for number, (listed, tasks) in enumerate(jobs)
    )


if __name__ == "__main__":
    main()
