"""Count, mean and spread in one pass, in a form that two partitions can merge (Welford's and Chan's formulas).

The order of the float operations is Spark's, so that the last digit is too.
"""

from math import inf, nan, sqrt

from _native import ship

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

_MUCH_LARGER = 10


class StatCounter:
    def __init__(self, values: "Iterable[float] | None" = None) -> None:
        self.n, self.mu, self.m2 = 0, 0.0, 0.0
        self.minValue, self.maxValue = inf, -inf
        for value in () if values is None else values:
            self.merge(value)

    def merge(self, value: float) -> "StatCounter":
        gap = value - self.mu
        self.n += 1
        self.mu += gap / self.n
        self.m2 += gap * (value - self.mu)
        return self._widen(value, value)

    def mergeStats(self, other: "StatCounter") -> "StatCounter":
        if not isinstance(other, StatCounter):
            raise TypeError(f"Can only merge StatCounter but got {type(other)}")
        if not (self.n and other.n):
            vars(self).update(vars(other if other.n else self))
            return self
        gap, both = other.mu - self.mu, self.n + other.n
        spread = other.m2 + gap * gap * self.n * other.n / both
        self.n, self.mu, self.m2 = both, self._mean_with(other), self.m2 + spread
        return self._widen(other.minValue, other.maxValue)

    def copy(self) -> "StatCounter":
        return ship(self)

    def count(self) -> int:
        return self.n

    def mean(self) -> float:
        return self.mu

    def sum(self) -> float:
        return self.n * self.mu

    def min(self) -> float:
        return self.minValue

    def max(self) -> float:
        return self.maxValue

    def variance(self) -> float:
        return self.m2 / self.n if self.n else nan

    def sampleVariance(self) -> float:
        return self.m2 / (self.n - 1) if self.n > 1 else nan

    def stdev(self) -> float:
        return sqrt(self.variance())

    def sampleStdev(self) -> float:
        return sqrt(self.sampleVariance())

    def asDict(self, sample: bool = False) -> dict[str, float]:
        """As in PySpark, sample=True gives the population's figures, and False the sample's."""
        variance = self.variance() if sample else self.sampleVariance()
        figures = {name: getattr(self, name)() for name in ("count", "mean", "sum", "min", "max")}
        return figures | {"stdev": sqrt(variance), "variance": variance}

    def __repr__(self) -> str:
        figures = (f"{name}: {getattr(self, name)()}" for name in ("count", "mean", "stdev", "max", "min"))
        return f"({', '.join(figures)})"

    def _mean_with(self, other: "StatCounter") -> float:
        """Nudging the mean of a much larger side loses less precision than weighing both."""
        gap, both = other.mu - self.mu, self.n + other.n
        if self.n > other.n * _MUCH_LARGER:
            return self.mu + gap * other.n / both
        if other.n > self.n * _MUCH_LARGER:
            return other.mu - gap * self.n / both
        return (self.mu * self.n + other.mu * other.n) / both

    def _widen(self, low: float, high: float) -> "StatCounter":
        self.minValue, self.maxValue = min(self.minValue, low), max(self.maxValue, high)
        return self
