"""The name that PySpark 4 gives to pyspark.rdd."""

from pyspark.rdd import RDD, PipelinedRDD, portable_hash

__all__ = ["RDD", "PipelinedRDD", "portable_hash"]
