"""The name that PySpark 4 gives to pyspark.context."""

from pyspark.context import SparkContext

__all__ = ["SparkContext"]
