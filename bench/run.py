"""Measures rddscope beside real PySpark and Pyodide, and prints a Markdown table. docs/speed.md has the method."""

import argparse
import sys
from pathlib import Path

from processes import run
from rows import GROUPS
from subjects import ROOT, SCRATCH, Subjects, hardware


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rddscope", type=Path, default=ROOT / "target/release/rddscope")
    parser.add_argument("--site", type=Path, default=ROOT / "dist")
    parser.add_argument("--spark-python", type=Path, help="a Python that has PySpark; without one, Spark is left out")
    parser.add_argument("--pyodide", type=Path, help="the folder of npm's pyodide package; without it, it is left out")
    parser.add_argument("--jupyter", type=Path, help="an environment with JupyterLab; without one, it is left out")
    parser.add_argument("--rows", nargs="+", choices=GROUPS, default=list(GROUPS))
    parser.add_argument("--repeats", type=int, default=3, help="of what takes seconds; the rest is repeated more often")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    # Not resolved: a virtual environment's Python is a link that must not be followed.
    spark_python, pyodide, jupyter = (
        path and path.absolute() for path in (options.spark_python, options.pyodide, options.jupyter)
    )
    rddscope, site = options.rddscope.absolute(), options.site.absolute()
    subjects = Subjects(rddscope, site, spark_python, pyodide, jupyter, options.repeats)

    flags = ["--bundle", "--platform=node", "--format=esm", "--packages=external", f"--outfile={SCRATCH}/page.mjs"]
    run([ROOT / "node_modules/.bin/esbuild", ROOT / "bench/page/main.ts", *flags])
    print(f"On {hardware()}:\n\n| What | rddscope | Beside it | Target | Met |\n|---|---|---|---|---|", flush=True)
    failures = [name for name in options.rows if not print_rows(name, subjects)]
    if failures:
        sys.exit(f"bench: could not measure {', '.join(failures)}")


def print_rows(name: str, subjects: Subjects) -> bool:
    """A group that cannot be measured does not cost the others their figures."""
    try:
        for row in GROUPS[name](subjects):
            cells = (row.what, row.measured, row.beside, row.target, {True: "yes", False: "no", None: ""}[row.is_met])
            print(f"| {' | '.join(cells)} |", flush=True)
    except (SystemExit, OSError) as problem:
        print(problem, file=sys.stderr)
        return False
    return True


if __name__ == "__main__":
    main()
