"""What a run found about coming crises."""

from soundness.report.marts import Marts, Row
from soundness.report.wording import count, in_words, listed, quarter


def warnings(marts: Marts, is_simulated: bool) -> list[str]:
    rows = marts.rows(
        "from current_warnings inner join countries using (country) where is_simulated = ? order by "
        "country_name, model",
        is_simulated,
    )
    said, judged = [], [row for row in rows if row["is_on"] is not None]
    on: dict[str, list[Row]] = {}
    for row in judged:
        if row["is_on"]:
            on.setdefault(row["country_name"], []).append(row)
    if on:
        named = (
            f"{name} ({', '.join(in_words(row['model']) for row in found)}; {quarter(found[0]['period'])})"
            for name, found in on.items()
        )
        said.append(f"A crisis warning is on for {listed(named, 8)}.")
    elif judged:
        said.append(
            "No crisis warning is on in the "
            f"{count(len({row['country'] for row in judged}), 'country', 'countries')} with a signal."
        )
    guides = marts.rows(
        "from country_overview where is_simulated = ? and buffer_guide > 0 order by gap desc", is_simulated
    )
    if guides:
        named = (f"{row['country_name']} ({row['buffer_guide']:.2f}%)" for row in guides)
        said.append(f"The credit gap points to a countercyclical buffer in {listed(named)}.")
    return said
