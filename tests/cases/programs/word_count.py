import re
import sys
from operator import add

from pyspark import SparkConf, SparkContext


def main(argv):
    path = argv[1] if len(argv) > 1 else "data/books/*.txt"
    conf = SparkConf().setMaster("local[2]").setAppName("WordCount")
    with SparkContext(conf=conf) as sc:
        words = sc.textFile(path).flatMap(lambda line: re.compile(r"\W+", re.UNICODE).split(line.lower()))
        counts = words.filter(bool) \
                      .map(lambda word: (word, 1)) \
                      .reduceByKey(add)
        for count, word in counts.map(lambda pair: pair[::-1]).sortByKey(False).take(8):
            print("{:<8}{:>3}".format(word, count))
        counts.coalesce(1).saveAsTextFile("counts")
    print(open("counts/part-00000").read())


if __name__ == "__main__":
    main(sys.argv)
