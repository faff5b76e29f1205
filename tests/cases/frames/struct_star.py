df = spark.createDataFrame([(1, "a"), (2, None)], "n int, s string")
df.createOrReplaceTempView("t")
spark.sql("select to_json(struct(*)) as j, struct(t.*, n * 2), struct(n as m) from t").show(truncate=False)
df.selectExpr("STRUCT( * )").printSchema()
