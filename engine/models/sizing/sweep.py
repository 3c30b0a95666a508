"""Many layouts of one plant, each washed at its own best fixed interval.

Dust on the glass is proportional to the deposit, so one run through the years serves every tilt.
A fixed interval also starts on every day alike, so only the dust's age and the month matter.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from ..arrays import Floats, Ints
from ..cleaning.interval import best_interval_days
from ..cleaning.simulate import unwashed
from ..dust.mass import DustYears, next_dawn_mass_g_m2, noon_mass_g_m2
from ..dust.optics import light_lost
from ..months import DAYS, monthly_sum
from ..pv.energy import EnergyTable

_AGES_DAYS = np.array([0, 1, 2, 4, 7, 11, 17, 26, 40, 60, 90, 130, 190, 270, DAYS - 1])
"""The loss grows smoothly with the days since a wash, so it is found at these and interpolated."""


@dataclass(frozen=True, eq=False)
class Losses:
    """Energy in MWh per MW, with a first axis of layouts. No price changes it."""

    clean_mwh: Floats
    """(layouts, months)."""
    unwashed_mwh: Floats
    """(layouts, months), lost with no washing."""
    by_interval_mwh: Floats
    """(layouts, months, intervals), lost at intervals of 1, 2, 3 ... days."""


@dataclass(frozen=True, eq=False)
class Outcome:
    """Each layout's mean year, per MW."""

    interval_days: Ints
    """0 where it is not washed."""
    energy_mwh: Floats
    revenue_usd: Floats
    washing_usd: Floats


def losses_of(
    tables: Sequence[EnergyTable], scales: Sequence[float], dust: DustYears, residual_g_m2: float
) -> Losses:
    """Each layout has its own energy table, and gathers `dust` times its own scale."""
    tables = [table.mean_days() for table in tables]

    def lost_mwh(settled_g_m2: Floats, residue_g_m2: Floats | float) -> Floats:
        days = np.arange(DAYS)
        daily = [
            table.lost_mwh_per_mw(days, light_lost(scale * settled_g_m2 + residue_g_m2)).mean(0)
            for table, scale in zip(tables, scales, strict=True)
        ]
        return monthly_sum(np.array(daily, dtype=float))

    deposit, kept = dust.deposit_g_m2.astype(np.float32), dust.kept.astype(np.float32)
    settled, residue = np.zeros_like(deposit), np.full_like(deposit, residual_g_m2)
    at_ages = []
    for age in range(DAYS):
        if age in _AGES_DAYS:
            at_ages.append(lost_mwh(noon_mass_g_m2(settled, deposit), residue))
        # Rolling the whole array moves each day on, and 31 December into the next year.
        settled = np.roll(next_dawn_mass_g_m2(settled, deposit, kept), 1)
        residue = np.roll(residue * kept, 1) if residual_g_m2 else residue
    by_age = PchipInterpolator(_AGES_DAYS, np.stack(at_ages, axis=-1), axis=-1)(np.arange(DAYS))

    return Losses(
        clean_mwh=monthly_sum(np.array([table.clean_mwh_per_mw for table in tables])),
        unwashed_mwh=lost_mwh(unwashed(dust).noon_g_m2[0], 0.0),
        by_interval_mwh=by_age.cumsum(axis=-1) / np.arange(1, DAYS + 1),
    )


def best_washing(
    losses: Losses, tariff_usd_mwh: Floats, price_usd_mw: float, min_gap_days: int, wash: bool
) -> Outcome:
    """`tariff_usd_mwh` is (months,). With `wash` false, no layout is washed."""
    never_usd = losses.unwashed_mwh @ tariff_usd_mwh
    loss_usd = tariff_usd_mwh @ losses.by_interval_mwh
    days = wash * best_interval_days(loss_usd, price_usd_mw, never_usd, min_gap_days)
    washed_mwh = losses.by_interval_mwh[np.arange(len(days)), :, days - 1]
    monthly_mwh = losses.clean_mwh - np.where(days[:, None] > 0, washed_mwh, losses.unwashed_mwh)
    return Outcome(
        interval_days=days,
        energy_mwh=monthly_mwh.sum(axis=1),
        revenue_usd=monthly_mwh @ tariff_usd_mwh,
        washing_usd=price_usd_mw * DAYS / np.where(days > 0, days, np.inf),
    )
