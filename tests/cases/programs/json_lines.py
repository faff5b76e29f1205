# -*- coding: utf-8 -*-
import json
from pyspark import SparkContext
from pyspark.sql import SQLContext
from pyspark.sql.types import *

sc = SparkContext("local", "이벤트")
sqlContext = SQLContext(sc)

def parse(line):
    try:
        return json.loads(line)
    except ValueError:
        return None

events = sc.textFile("data/events.json").map(parse).filter(lambda e: isinstance(e, dict) and e.get("user"))
print("사용자:", events.map(lambda e: e["user"]).collect())
events.map(lambda e: json.dumps({"이름": e["user"]}, ensure_ascii=False)).saveAsTextFile("users")
print(sqlContext.read.json("users").collect())
schema = StructType([StructField("이름", StringType()), StructField("태그 수", IntegerType())])
sqlContext.createDataFrame(events.map(lambda e: (e["user"], len(e["tags"]))), schema).show()
