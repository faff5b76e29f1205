import logging
import math
import sys
from pyspark import SparkConf, SparkContext

logging.basicConfig(stream=sys.stdout, format="%(levelname)s %(message)s", level=logging.INFO)
logging.getLogger("py4j").setLevel(logging.ERROR)
log = logging.getLogger("train")


class Model:
    def __init__(self, size):
        self.weights = [0.0] * size

    def predict(self, x):
        return 1 / (1 + math.exp(-sum(w * v for w, v in zip(self.weights, x))))

    def fit(self, data, rounds):
        n = data.count()
        for step in range(rounds):
            slope = data.map(lambda xy: [(self.predict(xy[0]) - xy[1]) * v for v in xy[0]]).treeReduce(
                lambda a, b: [p + q for p, q in zip(a, b)])
            self.weights = [w - g / n for w, g in zip(self.weights, slope)]
            log.info("round %d: %s", step, ["%.6f" % w for w in self.weights])


sc = SparkContext.getOrCreate(SparkConf().setAppName("train"))
data = sc.textFile("data/points.txt").map(lambda l: [1.0] + [float(v) for v in l.split()]).map(lambda x: (x, int(x[2] > 3)))
train, test = data.randomSplit([0.7, 0.3], seed=11)
model = Model(3)
model.fit(train.cache(), 4)
print("accuracy", test.map(lambda xy: round(model.predict(xy[0])) == xy[1]).mean())
