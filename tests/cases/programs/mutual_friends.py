import itertools
import pyspark

sc = pyspark.SparkContext("local[2]", "friends")
network = sc.parallelize(["1\t2,3,4", "2\t1,3,5", "3\t1,2,6", "4\t1", "5\t2,6", "6\t3,5", "7\t"])

def links(line):
    user, _, friends = line.partition("\t")
    friends = [int(f) for f in friends.split(",") if f]
    for friend in friends:
        yield (int(user), friend), -10 ** 6
    for pair in itertools.permutations(friends, 2):
        yield pair, 1

suggested = (network.flatMap(links)
             .reduceByKey(lambda a, b: a + b)
             .filter(lambda kv: kv[1] > 0)
             .map(lambda kv: (kv[0][0], (-kv[1], kv[0][1])))
             .groupByKey()
             .mapValues(lambda candidates: [who for _, who in sorted(candidates)]))
everyone = network.map(lambda line: (int(line.split()[0]), None))
for user, (_, names) in everyone.leftOuterJoin(suggested).collect():
    print(user, ",".join(map(str, names or [])))
