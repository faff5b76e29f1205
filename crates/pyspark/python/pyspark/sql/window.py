"""Window functions, refused by name."""

from pyspark._refusals import USE_RDD, refuse_by_name

Window = refuse_by_name("Spark SQL's Window", USE_RDD)
