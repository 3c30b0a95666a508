"""The mitigation page's charts, each from one of the study's tables."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from engine import currency, words

from .. import charts
from ..columns import in_currency

_LOOKS = {
    "none": ("None", charts.GREY, "dot"),
    "manual": ("Hand", charts.SKY, "dash"),
    "machine": ("Machine", charts.BLUE, "solid"),
    "robot": ("Robots", charts.GREEN, "solid"),
    "stow": ("Stow", charts.BLUE, "dot"),
    "fleet": ("Fleet", charts.GREEN, "dashdot"),
    "eds": ("Screens", charts.PURPLE, "dash"),
    "coating": ("Coating", charts.ORANGE, "solid"),
    "air": ("Air", charts.VERMILION, "dashdot"),
    "custom": ("Yours", charts.YELLOW, "longdash"),
}
"""A short name, a colour and a dash for each option."""
_TOP_DOWN = {"autorange": "reversed"}
_MOST_BARS = 8
_LONGEST_BAR = 3  # times the upper quartile


def _look(option: str) -> tuple[str, str, str]:
    return _LOOKS.get(option, (option, charts.GREY, "solid"))


def lcoe_changes(options: pd.DataFrame, baseline: str) -> go.Figure:
    """What each option adds to the baseline's cost of a kWh, or saves."""
    options = in_currency(options)
    shown = options.dropna(subset="lcoe_usd_kwh")
    lcoe = shown["lcoe_usd_kwh"].to_numpy()
    change = 1000 * (lcoe - lcoe[shown["option"] == baseline].sum())
    # A hopeless option must not squash the rest.
    usual = np.quantile(np.abs(change), 0.75) if len(change) else 0
    end = min(change.max(initial=0), _LONGEST_BAR * usual)
    bars = go.Bar(
        x=np.minimum(change, end), y=shown["name"], orientation="h", customdata=lcoe,
        marker_color=np.where(change < 0, charts.CLEAN, charts.TOTAL),
        marker_pattern_shape=np.where(change > end, "/", ""),  # cut short
        text=[
            "baseline" if option == baseline else "+" * int(more > 1e-9) + words.figure(more, 2)
            for option, more in zip(shown["option"], change, strict=True)
        ],
        textposition="outside", cliponaxis=False,
        hovertemplate=f"%{{y}}: {charts.money('customdata', 4)} a kWh<extra></extra>",
    )  # fmt: skip
    room = 0.18 * (end - change.min(initial=0)) or 1
    return charts.figure(
        [bars],
        currency.unit("Change in real LCOE (USD/MWh)"),
        hovermode="closest",
        height=340,
        xaxis={"range": [change.min(initial=0) - room, end + room], "zeroline": True},
        yaxis=_TOP_DOWN,
    )


def _lines(table: pd.DataFrame, x: Callable[[pd.DataFrame], Any], y: str, hover: str) -> list[Any]:
    return [
        go.Scatter(
            x=x(rows), y=rows[y], name=rows["name"].iloc[0], mode="lines", hovertemplate=hover,
            line={"color": _look(option)[1], "dash": _look(option)[2]},
        )
        for option, rows in table.groupby("option", sort=False)
    ]  # fmt: skip


def cumulative_cash(cash_flows: pd.DataFrame, column: str = "cumulative_usd") -> go.Figure:
    cash_flows = in_currency(cash_flows)
    traces = _lines(cash_flows, lambda rows: rows["year"], column, charts.money())
    return charts.figure(traces, "Year", currency.unit("Running total (USD)"), height=380)


def gain_by_month(monthly: pd.DataFrame, column: str) -> go.Figure:
    traces = _lines(monthly, lambda rows: charts.months(rows["month"]), column, "%{y:,.3~r} MWh")
    return charts.figure(traces, y_title="Energy gained (MWh)", height=360)


def tornado(table: pd.DataFrame, measure: str, now: float, x_title: str) -> go.Figure:
    """Bars from the value `now` to that at each end; `measure` ends the two columns' names."""
    width = (table[f"high_{measure}"] - table[f"low_{measure}"]).abs()
    shown = table.loc[width[width > 1e-9].nlargest(_MOST_BARS).index]
    traces = [
        go.Bar(
            y=shown["input"] + "<br>" + shown["range"], x=shown[f"{end}_{measure}"] - now,
            customdata=shown[f"{end}_{measure}"], base=now, orientation="h", name=f"Input {end}",
            marker_color=colour, hovertemplate="%{customdata:.3~r}",
        )
        for end, colour in (("low", charts.SKY), ("high", charts.VERMILION))
    ]  # fmt: skip
    zero = {"zeroline": True, "zerolinecolor": charts.GREY, "zerolinewidth": 2}
    return charts.figure(
        traces,
        x_title,
        barmode="overlay",
        hovermode="y unified",
        height=400,
        xaxis=zero,
        yaxis=_TOP_DOWN,
    )


def lcoe_tornado(table: pd.DataFrame, now_usd_kwh: float) -> go.Figure:
    title = currency.unit("Real LCOE (USD/kWh)")
    return tornado(in_currency(table), "lcoe_usd_kwh", currency.shown(now_usd_kwh), title)


def winner_map(winners: pd.DataFrame, by: str, dust_ug_m3: float, tariff: float) -> go.Figure:
    """`by` is "best" for LCOE or "best_npv". The cell nearest the scenario is outlined."""
    dusts, tariffs = (winners[axis].unique() for axis in ("dust_density_ug_m3", "tariff_usd_kwh"))
    codes, options = pd.factorize(winners[f"{by}_option"])
    cells = [_look(option)[0] for option in winners[f"{by}_option"]]
    if by == "best":
        cells = [
            cell if pd.isna(lead) else f"{cell}<br>{lead:.1f} %"
            for cell, lead in zip(cells, winners["lead_pct"], strict=True)
        ]
    shape = (len(dusts), len(tariffs))
    heat = go.Heatmap(
        z=codes.reshape(shape), zmin=-0.5, zmax=len(options) - 0.5, showscale=False, xgap=2, ygap=2,
        colorscale=[
            ((code + edge) / len(options), _look(option)[1])
            for code, option in enumerate(options) for edge in (0, 1)
        ],
        text=np.reshape(cells, shape), texttemplate="%{text}", hoverinfo="skip",
    )  # fmt: skip
    x, y = (
        int(np.abs(np.log(grid / max(value, 1e-9))).argmin())
        for grid, value in ((tariffs, tariff), (dusts, dust_ug_m3))
    )
    box = {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
    return charts.figure(
        [heat],
        currency.unit("Tariff (USD/kWh)"),
        "Dust density (µg/m³)",
        height=360,
        xaxis=_ticks(currency.shown(tariffs)),
        yaxis=_ticks(dusts),
        shapes=[{"type": "rect", "line": {"color": charts.ORANGE, "width": 4}, **box}],
    )


def _ticks(values: np.ndarray) -> dict[str, Any]:
    labels = [words.figure(value) for value in values]
    return {
        "tickvals": np.arange(len(values)),
        "ticktext": labels,
        "zeroline": False,
        "showgrid": False,
    }


def cities_against_options(cities: pd.DataFrame) -> go.Figure:
    cities = in_currency(cities)
    shape = (cities["city"].nunique(), -1)
    above_pct = cities["above_best_pct"].to_numpy().reshape(shape).T
    cells = ["–" if pd.isna(lcoe) else words.figure(lcoe) for lcoe in cities["lcoe_usd_kwh"]]
    heat = go.Heatmap(
        z=np.sqrt(above_pct), zmin=0, x=cities["city"].unique(), customdata=above_pct,
        y=[_look(option)[0] for option in cities["option"].unique()],
        text=np.reshape(cells, shape).T, texttemplate="%{text}", colorscale=charts.PALE_SCALE,
        showscale=False, xgap=2, ygap=2,
        hovertemplate="%{y} at %{x}: %{customdata:.1f} % above the cheapest<extra></extra>",
    )  # fmt: skip
    return charts.figure(
        [heat], height=380, hovermode="closest", xaxis={"side": "top"}, yaxis=_TOP_DOWN
    )


def published_gains(gains: pd.DataFrame) -> go.Figure:
    """Table III as bars, with a mark for each recomputed cell."""
    traces = []
    for number, (option, rows) in enumerate(gains.groupby("option", sort=False)):
        group = {"x": rows["city"], "offsetgroup": option}
        traces += [
            go.Bar(
                y=rows["published_gain_pct"], name=rows["name"].iloc[0],
                marker_color=_look(option)[1], hovertemplate="%{y:.1f} % as printed", **group,
            ),
            go.Scatter(
                y=rows["computed_gain_pct"], name="Recomputed", mode="markers",
                legendgroup="recomputed", showlegend=number == 2, hovertemplate="%{y:.1f} %",
                marker={"color": charts.BLUE, "symbol": "diamond", "size": 9}, **group,
            ),
        ]  # fmt: skip
    return charts.figure(traces, y_title="Energy gained (%)", scattermode="group", height=340)
