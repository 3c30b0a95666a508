"""What does dust cost, what should be done, what does that save, and how sure is it?"""

import numpy as np
import pandas as pd

from .. import words
from ..models.arrays import Floats
from ..models.cleaning.grime import GRIME_RANGE
from ..models.cleaning.scores import Score, score_together
from ..models.dust.mass import DustYears
from ..scenario import Scenario
from ..uploads import Uploads
from .cleaning import savings, sentences, strategies
from .cleaning.case import Case
from .mitigation.case import Shortlist
from .mitigation.sentences import better_remedy
from .result import Result, Summary, Tables

_SURE = {
    "weather": "In eight years of ten, the plan saves {}, if the dust that you set is right.",
    "soiling rate": "Over the 80 % range of the soiling rate, the same plan saves {}.",
    "grime": "With half to three times the grime, the same plan saves {}.",
}


class OverviewSummary(Summary):
    def __init__(self, case: Case, best_remedy: str | None) -> None:
        plan = strategies.Outcome(case, case.score)
        never = strategies.Outcome(case, case.washing.scores["never"])
        self.site, self.capacity_mw = case.place.name, case.mw
        self.no_washing_cost_usd = never.total_cost_usd
        self.no_washing_loss_pct = never.soiling_loss_pct
        self.strategy = case.strategy
        self.washes_per_year = plan.washes_per_year
        self.cleaning_cost_usd = plan.cleaning_cost_usd
        self.total_cost_usd = plan.total_cost_usd
        self.soiling_loss_pct = plan.soiling_loss_pct
        self.saving_usd = case.saving_usd
        against_never, net = _saving_ranges(case)
        self.saving_low_usd, self.saving_high_usd = against_never
        self.saving_range_from = "soiling rate" if case.rate_range else "weather"
        self.rate_basis = case.dust.site.basis
        self.price, self.savings = savings.WashPrice(case), savings.Savings(case)
        self.net_saving_low_usd, self.net_saving_high_usd = net
        self.net_saving_range_from = "grime" if case.cycle.years else self.saving_range_from
        self.best_remedy = best_remedy

    @property
    def saving_range(self) -> str:
        return words.money_range(self.net_saving_low_usd, self.net_saving_high_usd)


def study(scenario: Scenario, uploads: Uploads) -> Result:
    case, remedies = Case(scenario, uploads), Shortlist(scenario, uploads)
    better = better_remedy(remedies)
    summary = OverviewSummary(case, remedies.names[remedies.best] if better else None)
    sure = _SURE[summary.net_saving_range_from].format(f"{summary.saving_range} a year")
    answer = f"{sentences.answer(case, summary.savings)} {better}".strip()
    return Result(answer, summary, Tables(case, monthly=_monthly), (sure, *sentences.notes(case)))


def _saving_ranges(case: Case) -> list[list[float]]:
    """80 % ranges of what the plan saves: against never washing, and net.

    Where the soiling rate has a range, that outweighs the weather: the plan is kept, and scored
    at each end. Where the user has set the dust, what is left is the spread between years.
    """
    planner, fresh = case.planner, case.planner.physics.fresh
    if case.rate_range:
        plans = tuple({"never", case.strategy})
        entries = [(planner, plans, fresh.times(ratio)) for ratio in case.rate_range]
        at_ends = zip(score_together(entries), entries, strict=True)
        means = [_savings_usd(case, scores, years).mean(axis=1) for scores, (*_, years) in at_ends]
        ends = np.sort(means, axis=0)
    else:
        ends = np.percentile(_savings_usd(case, case.washing.scores, fresh), [10, 90], axis=1)
    grime = [savings.grime_saving_usd(case, factor) for factor in GRIME_RANGE]
    return [ends[:, 0].tolist(), (ends[:, 1] + sorted(grime)).tolist()]


def _savings_usd(case: Case, scores: dict[str, Score], years: DustYears) -> Floats:
    """(against never washing and against present practice, years)."""
    planner, present = case.planner, case.scenario.present_washes
    never = scores["never"].cost_usd
    now = savings.present_cost_usd_mw(planner, present, years) if present else never
    return case.mw * (np.array([never, now]) - scores[case.strategy].cost_usd)


def _monthly(case: Case) -> pd.DataFrame:
    table = strategies.monthly(case)[["month", "lost_revenue_usd", "cleaning_cost_usd"]]
    unwashed_usd = case.mw * case.washing.scores["never"].lost_usd.mean(axis=0)
    return table.assign(no_washing_cost_usd=unwashed_usd)
