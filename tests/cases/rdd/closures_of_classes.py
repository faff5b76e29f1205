from dataclasses import dataclass

total, factor = 0, 2


class Meter:
    readings = 0
    log = []

    def __init__(self):
        self.own = 0

    def read(self, n):
        global total
        total += n
        Meter.readings += 1
        self.log.append(n)
        self.own += 1
        return total, Meter.readings, len(self.log), self.own

    @staticmethod
    def scaled(n):
        return n * factor

    @classmethod
    def counted(cls, n):
        cls.readings += 1
        return cls.readings

    @property
    def scale(self):
        return factor


class Gauge(Meter):
    def read(self, n):
        return super().read(-n)


@dataclass
class Reading:
    depth: int

    def scaled(self):
        return self.depth * factor


numbers, meter = sc.parallelize([1, 2, 3, 4], 2), Meter()
print(numbers.map(meter.read).collect(), total, Meter.readings, Meter.log, meter.own)
print(numbers.map(Gauge().read).collect(), total, Meter.log)
print(numbers.map(Meter.counted).collect(), Meter.readings)
scaled = numbers.map(lambda n: (Meter.scaled(n), Meter().scale))
print(scaled.collect())
factor = 5
print(scaled.collect(), Meter.scaled(1))
meters = sc.parallelize([Meter(), Meter()], 1)
factor = 7
print(meters.map(lambda each: (each.scale, each.read(1))).collect(), total, Meter.readings)
readings = numbers.map(Reading)
print(readings.map(lambda each: each.scaled()).collect(), readings.first() == Reading(1))
