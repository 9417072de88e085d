"""What the page's charts and bank search draw on, kept small enough to send by e-mail."""

from typing import Any

from soundness.iibs import IIBS_RATIOS
from soundness.report.marts import Marts

_BANKS = 20_000
_BANK_REPORTS = 130_000
_COUNTRIES = 120
_COUNTRY_QUARTERS = 320
# A period travels as 4 * year + (0 to 3).
_QUARTER = "(4 * year({0}) + quarter({0}) - 1)".format

_SERIES = {
    "components": (
        "select country, period, category as name, contribution as value from index_components where index_name = 'bsi'"
    ),
    "synthetic": "select country, period, method as name, value from synthetic_stability_index",
    "decomposition": "select country, period, indicator as name, squared_distance as value from ssi_decomposition",
    "gap": "select country, period, 'gap' as name, gap as value from credit_gap",
    "signals": (
        "select country, period, model as name, signal as value from warning_signals where model != 'credit_gap'"
    ),
    "regimes": (
        "select country, period, regime_name as name, "
        "sum(filtered_probability) as value from regime_probabilities group by all"
    ),
}
# The latest period that the most countries of a peer group share.
_SECTORS = """
with indices as (from banking_stability_index inner join (select country, country_name from countries) using (country)),
periods as (
    select peer_group, rank_period as period from country_overview
    qualify row_number() over (partition by peer_group order by bsi_period desc, rank_period desc) = 1
)
select indices.*, best_rank, worst_rank, hangs_on, rank_without_it, (
    select list({'category': category, 'contribution': contribution}) from index_components
    where index_name = 'bsi' and country = indices.country and period = indices.period
) as parts
from indices
semi join (select peer_group, max(period) as period from periods group by all) using (peer_group, period)
left join (from index_rank_intervals where index_name = 'bsi') using (country, period)
qualify row_number() over (partition by peer_group order by bsi_rank desc, country) <= 60
order by peer_group, bsi_rank, country
"""


def chart_data(marts: Marts) -> tuple[dict[str, Any], list[str]]:
    """The data, and sentences on what it leaves out."""
    left_out: list[str] = []
    data = {
        name: marts.rows(f"from {name}") for name in ("failure_calibration", "failure_backtest", "current_warnings")
    }
    data |= {
        name: marts.rows(f"from {name} where sample = 'out_of_time'")
        for name in ("failure_roc_points", "warning_roc_points")
    }
    data |= {
        "sectors": marts.rows(_SECTORS),
        "countries": marts.rows("from countries order by is_simulated, country_name"),
    }
    data["episodes"] = marts.rows(
        f"select country, target, {_QUARTER('first_period')} as first, "
        f"{_QUARTER('last_period')} as last from warning_episodes"
    )
    if any(row["countries_ranked"] > 60 for row in data["sectors"]):
        left_out.append("The ranking charts show the 60 weakest sectors of a peer group.")
    return data | {"series": _country_series(marts, left_out), **_banks(marts, left_out)}, left_out


def _country_series(marts: Marts, left_out: list[str]) -> dict[str, dict[str, list[Any]]]:
    found: dict[str, dict[str, list[Any]]] = {}
    is_cut = False
    for chart, query in _SERIES.items():
        found[chart] = {}
        rows = marts.rows(
            f"""
            with series as (select *, {_QUARTER("period")} as number from ({query}) where value is not null),
            spans as (
                select country, max(number) as last,
                    max(number) - min(number) >= {_COUNTRY_QUARTERS} or count(*) over () > {_COUNTRIES} as is_cut
                from series group by country order by country limit {_COUNTRIES}
            )
            select country, name, is_cut, list(number order by number) as quarters,
                list(round(value, 4) order by number) as points
            from series inner join spans using (country) where number > last - {_COUNTRY_QUARTERS} group by all
            order by all
            """
        )
        for row in rows:
            found[chart].setdefault(row["country"], []).append([row["name"], row["quarters"], row["points"]])
            is_cut |= row["is_cut"]
    if is_cut:
        left_out.append(
            f"Country charts cover at most {_COUNTRIES} countries and their last {_COUNTRY_QUARTERS // 4} years."
        )
    return found


def _banks(marts: Marts, left_out: list[str]) -> dict[str, Any]:
    counted = marts.rows(
        "select count(*) as banks, max(date_diff('quarter', first_period, last_period)) + 1 as span from banks"
    )
    total, span = (counted[0]["banks"], counted[0]["span"] or 0) if counted else (0, 0)
    quarters = min(_BANK_REPORTS // max(min(total, _BANKS), 1), 160)
    chosen = f"""
        with chosen as (
            from bank_overview
            order by is_active desc, has_breach desc, peer_percentile desc, total_assets desc, bank_id limit {_BANKS}
        )
    """
    recent = f"inner join chosen using (bank_id) where date_diff('quarter', this.period, chosen.period) < {quarters}"
    banks = marts.rows(
        f"""{chosen}
        select bank_id as id, chosen.bank_name as name, chosen.country, {_QUARTER("chosen.period")} as quarter,
            is_active as active, chosen.is_simulated as simulated, total_assets as assets, iibs, safety_level as level,
            banks.failed_on as failed, has_doubtful_input as doubtful, round(peer_percentile, 1) as percentile,
            chosen.is_overdue as overdue, breaches, {_QUARTER("breach_period")} as breached, chosen.currency,
            nullif({_QUARTER("total_assets_period")}, {_QUARTER("chosen.period")}) as sized
        from chosen inner join banks using (bank_id) order by total_assets desc, bank_id
        """
    )
    ratings = marts.rows(
        f"""{chosen}
        select bank_id,
            list([
                list_position(?, indicator) - 1, round(value, 2), rating, minimum, rating_2_floor, rating_1_floor,
                date_diff('quarter', period, last_period)
            ]) as ratings
        from (
            select ratings.*, chosen.period as last_period
            from bank_safety_ratings as ratings inner join chosen using (bank_id)
            left join bank_positions as known
                on ratings.bank_id = known.bank_id and ratings.indicator = known.measure
            where ratings.period = if(is_active, known.period, chosen.period)
        ) group by bank_id
        """,
        list(IIBS_RATIOS),
    )
    history = marts.rows(
        f"""{chosen}
        select bank_id, list([{_QUARTER("this.period")}, round(value, 2)] order by this.period) as points,
            list_position(?, indicator) - 1 as ratio
        from bank_safety_ratings as this {recent} group by bank_id, indicator
        """,
        list(IIBS_RATIOS),
    )
    risks = marts.rows(
        f"""{chosen}
        select bank_id,
            list([{_QUARTER("this.period")}, round(100 * this.probability, 4)] order by this.period) as points
        from failure_scores as this {recent} and model = 'logit' group by bank_id
        """
    )
    # The watch list's model gives the latest probability, so that the page never shows two for one bank.
    latest = marts.rows(
        f"""{chosen}
        select bank_id, model, round(100 * this.probability, 4) as percent,
            list_filter([driver_1, driver_2, driver_3], lambda name: name is not null) as drivers,
            date_diff('quarter', figures_period, period) as age
        from failure_scores as this
        semi join (from chosen where not is_active or probability is not null) using (bank_id, period)
        where model in ('logit', 'logit_refit')
        qualify row_number() over (
            partition by bank_id
            order by model = 'logit_refit' and bank_id in (select bank_id from watch_list) desc, model
        ) = 1
        """
    )
    by_id = {
        bank["id"]: {name: value for name, value in bank.items() if value is not None and value is not False}
        for bank in banks
    }
    for row in ratings:
        by_id[row["bank_id"]]["ratings"] = row["ratings"]
    for row in history:
        by_id[row["bank_id"]].setdefault("history", {})[row["ratio"]] = row["points"]
    for row in risks:
        by_id[row["bank_id"]]["risks"] = row["points"]
    for row in latest:
        by_id[row.pop("bank_id")]["risk"] = {name: value for name, value in row.items() if name != "age" or value}
    if total > _BANKS:
        left_out.append(
            f"The search holds {_BANKS:,} of the {total:,} banks: active ones first, and of those the riskiest."
        )
    if span > quarters:
        left_out.append(f"A bank's history shows its last {quarters} quarters.")
    return {"banks": list(by_id.values()), "ratios": IIBS_RATIOS}
