import datetime
from collections import namedtuple
from decimal import Decimal
from pyspark.sql import Row
from pyspark.sql.functions import *
from pyspark.sql.types import *

people = spark.createDataFrame([("Ada", 36), ("Bo", None), ("Cy", 7), ("Di", 8), ("Ed", 9)], ["name", "age"])
print(people.rdd.glom().collect())
people.show(2)
people.show(1, vertical=True)
people.toDF("who", "years").select(["years"]).show(1)
print(people.select(people.age, people["name"], col("age")).head(), people.select("*").columns)
Person = Row("name", "age")
ada = Person("Ada", 36)
print(Person, ada, ada.age, ada["name"], ada[1], ada[:1], "age" in ada, ada.asDict(), ada == ("Ada", 36), Row(1, 2))
sc.parallelize([Row(b=1, a=None), Row(b=2, a="x")]).toDF().printSchema()
print(sc.parallelize([(1, "a"), (2.5, 3)]).toDF().collect())
print(spark.createDataFrame([{"z": 1, "a": 2.0}, {"z": 3, "k": True}]).collect())
print(spark.createDataFrame([namedtuple("Point", "x y")(1, 2)]), spark.createDataFrame([[1, 2, 3]], ["a"]))
print(spark.createDataFrame([1, 2], IntegerType()).collect(), spark.createDataFrame([(1, 0.1)], "a: int, b: float").collect())
print(spark.createDataFrame([(1,), ("a",), (True,)]).collect())
schema = StructType().add("word", "string").add("n", IntegerType(), False)
counts = spark.createDataFrame(sc.parallelize([("a", 1), ("b", 2)], 2), schema)
counts.printSchema()
print(schema.simpleString(), schema.names, schema["n"], len(schema), counts.rdd.map(lambda row: row.n).sum())
print(people.rdd.keyBy(lambda row: row).partitionBy(3).keys().glom().collect())
wide = spark.createDataFrame([
    ("스파크는 빠른 분산 처리 엔진입니다 정말로 그렇습니다", 1e7, [1, None], {"k": 0.0001}, Row(x=1, y="b"), datetime.date(2024, 1, 2)),
    ("tab\there\nand a line", 123456.789, [], {}, None, None),
])
wide.show()
wide.show(truncate=False)
wide.show(truncate=3)
wide.printSchema()
other = spark.createDataFrame([(Decimal("1.5"), datetime.datetime(2024, 1, 2, 3, 4, 5, 600000), b"ab", float("nan"))])
other.show(truncate=30)
print(other.dtypes, other.collect())
spark.createDataFrame([], "a int").show()
print(spark.range(10).rdd.map(lambda row: row.id).glom().collect(), spark.range(1, 8, 3, 2).collect())
