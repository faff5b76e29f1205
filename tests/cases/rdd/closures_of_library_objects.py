import collections
import functools
import operator
import random
import re


def push(stack, n):
    stack.append(n)
    return len(stack)


def factorial(n):
    return 1 if n < 2 else n * factorial(n - 1)


numbers, stack = sc.parallelize([1, 2, 3, 4], 2), []
print(numbers.map(functools.partial(push, stack)).collect(), numbers.map(stack.append).count(), stack)
print(numbers.map(factorial).collect())
print(numbers.map(str).map(re.compile("[12]").findall).collect())
table = collections.defaultdict(lambda: [0])
print(numbers.map(lambda n: (table[n], len(table))).collect(), len(table))
letters = iter("abc")
print(numbers.map(lambda n: next(letters)).collect(), next(letters))
dice = random.Random(3)
print(numbers.map(lambda n: dice.randint(0, 99)).collect(), dice.randint(0, 99))
print(numbers.keyBy(str).map(operator.itemgetter(1, 0)).collect())
print(sc.parallelize([float("nan")] * 3, 1).distinct().count())
