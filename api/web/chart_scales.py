"""The scale of a chart's probability axis: its range, and its labels at four equal steps."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, floor, log10

MIN_PROBABILITY = 1e-16
MAX_LINEAR_RATIO = 200  # times: past it, the small values would all sit on the zero line


@dataclass(frozen=True)
class ChartScale:
    top: float = 1.0
    decades: int = 0  # none on a linear scale

    def share(self, value: float) -> float:
        """How far along the axis. What is below a logarithmic axis sits at its start."""
        if not self.decades:
            return value / self.top
        return max(1 + log10(value / self.top) / self.decades, 0) if value > 0 else 0

    def value(self, share: float) -> float:
        return self.top * (10 ** (self.decades * (share - 1)) if self.decades else share)


def make_linear_scale(largest: float) -> ChartScale:
    ends = (step * 10.0**power for power in range(-16, 0) for step in (1, 2, 4, 6, 8))
    return ChartScale(next((end for end in ends if 0 < largest <= end), 1.0))


def choose_scale(values: Iterable[float]) -> ChartScale:
    visible = [min(value, 1) for value in values if value > MIN_PROBABILITY] or [1]
    if max(visible) <= MAX_LINEAR_RATIO * min(visible):
        return make_linear_scale(max(visible))
    highest, lowest = ceil(log10(max(visible))), floor(log10(min(visible)))
    return ChartScale(10.0**highest, 4 * ceil((highest - lowest) / 4))
