calls = sc.accumulator(0)


def counted(n):
    calls.add(1)
    return n % 2, n


sc.setCheckpointDir("checkpoints")
sums = sc.parallelize(range(6), 2).map(counted).reduceByKey(max)
sums.checkpoint()
print(sums.isCheckpointed(), sums.getCheckpointFile())
print(sums.collect(), calls.value, sums.isCheckpointed(), sums.getCheckpointFile() is not None)
print(sums.keys().collect(), calls.value, sums.isLocallyCheckpointed())

local = sc.parallelize(range(6), 3).map(counted)
local.localCheckpoint()
print(local.first(), calls.value, local.isCheckpointed(), local.isLocallyCheckpointed())
print(local.count(), calls.value, local.getStorageLevel())

kept = sc.parallelize(range(4), 2).map(counted)
kept.localCheckpoint()
kept.cache().checkpoint()
print(kept.getStorageLevel(), kept.count(), kept.isLocallyCheckpointed(), kept.getCheckpointFile())
