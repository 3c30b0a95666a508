"""What plans lose and cost in each year that they are followed through."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats
from ..dust.mass import DustYears
from ..months import DAYS, MONTH_OF_DAY
from .hindsight import follow_hindsight
from .optimizer import PLANS, TRIGGERS, Planner
from .simulate import Run, Trial, follow_together, unwashed

_IN_MONTH = np.eye(12)[:, MONTH_OF_DAY]  # a product with it sums by month, faster than reduceat


@dataclass(frozen=True, eq=False)
class Score:
    """One plan's record, per MW. Arrays are (years, months) unless they say otherwise."""

    lost_mwh: Floats
    """AC energy, so after clipping."""
    lost_usd: Floats
    lost_light_kwh_m2: Floats
    washes: Floats
    washing_usd: Floats
    """With the sensors' share."""
    sensor_usd: float
    """For a year."""
    start_g_m2: Floats
    """(years,)."""
    daily_light_lost: Floats
    """(years, days)."""
    daily_washed: Bools
    """(years, days)."""

    @cached_property
    def cost_usd(self) -> Floats:
        """(years,): lost revenue plus washing."""
        return (self.lost_usd + self.washing_usd).sum(axis=1)


def score_plans(
    planner: Planner, strategies: tuple[str, ...] = PLANS, years: DustYears | None = None
) -> dict[str, Score]:
    """Follow the planner's plans through `years`; by default, its fresh ones."""
    return score_together([(planner, strategies, years or planner.physics.fresh)])[0]


def score_together(
    entries: Sequence[tuple[Planner, tuple[str, ...], DustYears]],
) -> list[dict[str, Score]]:
    """As `score_plans` for each, in one simulation."""
    washing = [_washing_plans(planner, strategies) for planner, strategies, _ in entries]
    trials = [
        Trial(np.stack([*plans.values()]), years, planner.physics.rules)
        for (planner, _, years), plans in zip(entries, washing, strict=True)
        if plans
    ]
    runs, found = iter(follow_together(trials)), []
    for (planner, strategies, years), plans in zip(entries, washing, strict=True):
        scores = {}
        if len(plans) < len(strategies):
            scores = dict.fromkeys(strategies, scores_of(unwashed(years), planner, np.zeros(1))[0])
        if plans:
            sensor_usd_mw = np.isin([*plans], TRIGGERS) * planner.sensor_usd_mw
            scores |= zip(plans, scores_of(next(runs), planner, sensor_usd_mw), strict=True)
        found.append(scores)
    return found


def _washing_plans(planner: Planner, strategies: tuple[str, ...]) -> dict[str, Floats]:
    """The thresholds of those that ever wash."""
    plans = {strategy: planner.thresholds_g_m2(strategy) for strategy in strategies}
    return {name: plan for name, plan in plans.items() if np.isfinite(plan).any()}


def score_hindsight(
    planner: Planner, plans: dict[str, Score], years: DustYears | None = None
) -> Score:
    """The bound on `plans`. It starts each year as clean as the cleanest of them does."""
    physics = planner.physics
    run = follow_hindsight(
        years or physics.fresh,
        physics.energy,
        physics.rules,
        planner.tariff_usd_mwh,
        planner.price_usd_mw,
        np.min([score.start_g_m2 for score in plans.values()], axis=0),
    )
    return scores_of(run, planner, np.zeros(1))[0]


def cheapest(scores: dict[str, Score]) -> str:
    """The strategy with the lowest mean cost; of equals, the first."""
    return min(scores, key=lambda strategy: scores[strategy].cost_usd.mean())


def scores_of(run: Run, planner: Planner, sensor_usd_mw: Floats) -> list[Score]:
    """`sensor_usd_mw` is each plan's, for a year."""
    energy = planner.physics.energy
    lost_mwh = run.lost_mwh_per_mw(energy)
    washes = _by_month(run.washed)
    columns = zip(
        _by_month(lost_mwh),
        _by_month(lost_mwh, planner.tariff_usd_mwh),
        _by_month(run.light_lost, energy.light_kwh_m2),
        washes,
        washes * planner.price_usd_mw + sensor_usd_mw[:, None, None] / 12,
        sensor_usd_mw.tolist(),
        run.start_g_m2,
        run.light_lost,
        run.washed,
        strict=True,
    )
    return [Score(*column) for column in columns]


def _by_month(daily: Floats | Bools, weight: Floats | float = 1.0) -> Floats:
    """Weighted sums of a last axis of days, which in a run come first in memory."""
    by_day = np.moveaxis(daily, -1, 0).reshape(DAYS, -1).astype(np.float32, copy=False)
    sums = (_IN_MONTH * weight).astype(np.float32) @ by_day
    return sums.T.astype(float).reshape(*daily.shape[:-1], 12)
