total, seen = 0, []


def count(n):
    global total
    total += n
    seen.append(n)
    return total, len(seen)


numbers = sc.parallelize([1, 2, 3, 4], 2)
print(numbers.map(count).collect(), total, seen)

factor = 2
scaled = numbers.map(lambda n: n * factor)
factor = 10
print(scaled.collect())
factor = 100
print(scaled.collect(), scaled.map(lambda n: n).collect())

rows = [[1], [2]]
lists = sc.parallelize(rows, 1)
rows[0].append("late")
lists.foreach(lambda row: row.append("in a task"))
print(lists.collect(), rows)
