import os

from pyspark import SparkFiles, TaskContext

sc.setLogLevel("error")
sc.setLocalProperty("berth", "7")
sc.setJobGroup("night", "count the ships")
print(sc.getLocalProperty("spark.jobGroup.id"), sc.getLocalProperty("spark.job.description"))
sc.setJobDescription("count again")
print(sc.getLocalProperty("spark.job.description"), sc.getLocalProperty("unset"))
print(sc.parallelize([1], 1).map(lambda _: TaskContext.get().getLocalProperty("berth")).collect())
sc.addJobTag("a")
sc.addJobTag("b")
sc.removeJobTag("a")
print(sc.getJobTags())
sc.clearJobTags()
print(sc.getJobTags(), sc.resources, sc.listArchives, sc.getCheckpointDir())
sc.setSystemProperty("harbour.name", "Cork")
print(sc.getSystemProperty("harbour.name"), sc.applicationId == sc.getConf().get("spark.app.id"), sc.startTime > 0)
sc.addFile("data/notes/c.log")
print([os.path.basename(path) for path in sc.listFiles])
print(sc.parallelize([1], 1).map(lambda _: open(SparkFiles.get("c.log")).read()).collect())
print(sc.parallelize([1, 2], 1).barrier().mapPartitions(lambda part: [sum(part)]).collect())
sc.stop()
