"""What a run found about the banks most at risk of failure."""

from collections.abc import Iterator

from soundness.report.marts import Marts, Row
from soundness.report.wording import BANK_NAME, in_words, listed, quarter


def riskiest(marts: Marts, is_simulated: bool) -> Iterator[str]:
    rows = marts.rows(
        f"select *, {BANK_NAME} from watch_list semi join (from banks where is_simulated = ?) using (bank_id) "
        "where probability is not null order by has_negative_capital desc, probability desc, bank_id limit 3",
        is_simulated,
    )

    def risk(row: Row) -> str:
        remarks = [
            f"{row['probability']:.1%}" + (f", mainly {in_words(row['driver_1'])}" if row["driver_1"] else ""),
            "negative capital" * row["has_negative_capital"],
            f"on figures of {quarter(row['figures_period'])}"
            * (row["figures_period"] < row["period"] or row["is_overdue"]),
            f"failure or distress on {row['failed_on']}" * bool(row["failed_on"]),
        ]
        return f"{row['name']} ({'; '.join(filter(None, remarks))})"

    if rows:
        yield f"Likeliest to fail: {listed(map(risk, rows))}."
