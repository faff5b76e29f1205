"""Where programs written for Spark 2 and 3 import this exception from."""

from pyspark.errors import AnalysisException

__all__ = ["AnalysisException"]
