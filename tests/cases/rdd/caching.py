from pyspark import StorageLevel

calls = sc.accumulator(0)


def counted(n):
    calls.add(1)
    return n


base = sc.parallelize(range(6), 3).map(counted)
derived_before = base.map(str)
base.cache()
derived_after = base.map(str)
print(base.first(), calls.value)
print(base.count(), calls.value)
print(derived_after.count(), calls.value)
print(derived_before.count(), calls.value)
print(base.is_cached, base.getStorageLevel())
base.unpersist()
print(base.count(), calls.value, base.is_cached, base.getStorageLevel())
print(repr(base.persist(StorageLevel.MEMORY_AND_DISK_2).getStorageLevel()))
print(base.name(), base.setName("counted").name(), base.id() == base.id(), base.id() == derived_after.id())
