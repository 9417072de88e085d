"""What a run found about the banks most at risk of failure."""

from collections.abc import Iterator

from soundness.report.marts import Marts, Row
from soundness.report.wording import BANK_NAME, in_words, listed, quarter

_NAMED = 3


def riskiest(marts: Marts, is_simulated: bool) -> Iterator[str]:
    """A list for each peer group, since each has its own model, and never without the reason for that model."""
    rows = marts.rows(
        f"""
        select *, {BANK_NAME} from watch_list
        inner join (select bank_id, peer_group from banks where is_simulated = ?) using (bank_id)
        inner join (select bank_id, has_doubtful_input from bank_overview) using (bank_id)
        where risk_score is not null or has_negative_capital
        qualify row_number()
            over (partition by peer_group order by has_negative_capital desc, risk_score desc, bank_id) <= {_NAMED}
        order by peer_group, has_negative_capital desc, risk_score desc, bank_id
        """,
        is_simulated,
    )
    groups = dict.fromkeys(row["peer_group"] for row in rows)
    for group in groups:
        top = [row for row in rows if row["peer_group"] == group]
        where = f" in {group}" * (len(groups) > 1)
        yield f"First on the watch list{where}: {listed(map(_risk, top))}. {top[0]['model_reason']}"


def chance(probability: float) -> str:
    """A small probability is never rounded to none, nor a large one to certainty."""
    return "under 0.1%" if probability < 0.0005 else "over 99.9%" if probability > 0.9995 else f"{probability:.1%}"


def _risk(row: Row) -> str:
    driver = f", mainly {in_words(row['driver_1'])}" if row["driver_1"] else ""
    is_old = row["figures_period"] and (row["figures_period"] < row["period"] or row["is_overdue"])
    remarks = [
        "negative capital" * row["has_negative_capital"],
        chance(row["probability"]) + driver if row["probability"] is not None else "",
        f"on figures of {quarter(row['figures_period'])}" if is_old else "",
        "with an implausible figure" * bool(row["has_doubtful_input"]),
        f"failure or distress on {row['failed_on']}" * bool(row["failed_on"]),
    ]
    return f"{row['name']} ({said})" if (said := "; ".join(filter(None, remarks))) else row["name"]
