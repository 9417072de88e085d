"""What a run found, in plain sentences. Real and simulated data never share one."""

from collections.abc import Iterable
from dataclasses import dataclass

from soundness.report.marts import Marts, Row

MODEL_NAMES = {
    "credit_gap": "credit gap",
    "mmsm_dl": "MMSM-DL",
    "lda": "discriminant function",
    "capital_ratio": "capital ratio alone",
    "logit_refit": "logit, refitted",
    "published_1": "published model I",
    "published_2": "published model II",
}
ABBREVIATIONS = {
    "lcr": "LCR",
    "nsfr": "NSFR",
    "roe": "ROE",
    "roa": "ROA",
    "npl": "NPL",
    "gdp": "GDP",
    "tier1": "Tier 1",
    "iibs": "IIBS",
}


def in_words(name: str | None) -> str:
    return ", ".join(
        MODEL_NAMES.get(part) or " ".join(ABBREVIATIONS.get(word, word) for word in part.split("_"))
        for part in (name or "").split(", ")
    )


def quarter(period: object) -> str:
    year, month, *_ = str(period).split("-")
    return f"{year} Q{(int(month) + 2) // 3}"


def _count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def _listed(items: Iterable[str], most: int = 5) -> str:
    names = list(items)
    names = names if len(names) <= most else [*names[:most], f"{len(names) - most:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def banks(marts: Marts, is_simulated: bool) -> list[str]:
    rows = marts.rows(
        """
        select coalesce(bank_name, 'Bank ' || bank_id) as name, safety.*,
            list(indicator order by indicator) filter (where rating = 4) as breaches
        from (select * exclude (bank_name) from bank_safety) as safety
        inner join banks using (bank_id)
        inner join bank_safety_ratings using (bank_id, period)
        where is_simulated = ? and period = last_period
            and bank_id in (select bank_id from bank_overview where is_active)
        group by all order by iibs desc, capital_adequacy_ratio, bank_id
        """,
        is_simulated,
    )
    said = []
    if rated := [row["safety_level"] for row in rows if row["iibs"] is not None]:
        levels = [f"{rated.count(level):,} {level}" for level in dict.fromkeys(reversed(rated))]
        unrated = (
            f" Another {len(rows) - len(rated):,} lack a ratio and have no index." if len(rated) < len(rows) else ""
        )
        said.append(
            f"Safety (IIBS) of {_count(len(rated), 'bank')} in reports up to "
            f"{quarter(max(row['period'] for row in rows))}: {_listed(levels)}.{unrated}"
        )
    if breaches := [row for row in rows if row["has_breach"] and not row["has_doubtful_input"]]:
        named = (f"{row['name']} ({', '.join(map(in_words, row['breaches']))})" for row in breaches)
        said.append(f"{_count(len(breaches), 'bank is', 'banks are')} below a regulatory minimum: {_listed(named)}.")
    elif rows and not any(row["has_breach"] for row in rows):
        said.append("No bank is below a regulatory minimum on the ratios that it reports.")
    if doubtful := [row["name"] for row in rows if row["has_breach"] and row["has_doubtful_input"]]:
        said.append(f"Below a minimum on an implausible figure, which needs checking first: {_listed(doubtful)}.")
    riskiest = marts.rows(
        """
        select coalesce(watch_list.bank_name, 'Bank ' || bank_id) as name, probability, driver_1, watch_list.failed_on
        from watch_list inner join banks using (bank_id)
        where is_simulated = ? and probability is not null order by probability desc, bank_id limit 3
        """,
        is_simulated,
    )
    if riskiest:
        named = (
            f"{row['name']} ({row['probability']:.1%}"
            + (f", mainly {in_words(row['driver_1'])}" if row["driver_1"] else "")
            + (f"; failure or distress on {row['failed_on']})" if row["failed_on"] else ")")
            for row in riskiest
        )
        said.append(f"Likeliest to fail: {_listed(named)}.")
    return said


def sectors(marts: Marts, is_simulated: bool) -> list[str]:
    rows = marts.rows(
        """
        select *, (
            select arg_min(category, contribution_change) from index_changes
            where index_name = 'bsi' and country = overview.country and period = bsi_period
        ) as cause
        from country_overview as overview where is_simulated = ? and bsi is not null
        qualify bsi_period >= max(bsi_period) over (partition by peer_group) - interval 1 year
        order by bsi desc, country
        """,
        is_simulated,
    )
    said = []
    for group in dict.fromkeys(row["peer_group"] for row in rows):
        members = [row for row in rows if row["peer_group"] == group]
        best, worst = (
            f"{row['country_name']} ({row['bsi']:.2f}, {quarter(row['bsi_period'])})"
            for row in (members[0], members[-1])
        )
        said.append(
            f"Of {len(members)} banking sectors, the stability index (BSI) is highest in {best} and lowest in {worst}."
            if len(members) > 1
            else f"Against its own past, the banking stability index (BSI) is scored for {best}."
        )
    changed = sorted((row for row in rows if row["bsi_change"] is not None), key=lambda row: row["bsi_change"])
    if weaker := [row for row in changed if row["bsi_change"] <= -0.0005]:
        named = (f"{row['country_name']} ({row['bsi_change']:+.3f}, mainly {in_words(row['cause'])})" for row in weaker)
        said.append(f"Weaker than in the period before: {_listed(named)}.")
    elif changed:
        said.append("No sector is weaker than in the period before.")
    return said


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
        said.append(f"A crisis warning is on for {_listed(named, 8)}.")
    elif judged:
        said.append(
            "No crisis warning is on in the "
            f"{_count(len({row['country'] for row in judged}), 'country', 'countries')} with a signal."
        )
    guides = marts.rows(
        "from country_overview where is_simulated = ? and buffer_guide > 0 order by gap desc", is_simulated
    )
    if guides:
        named = (f"{row['country_name']} ({row['buffer_guide']:.2f}%)" for row in guides)
        said.append(f"The credit gap points to a countercyclical buffer in {_listed(named)}.")
    return said


def data_quality(marts: Marts) -> list[str]:
    said = [
        f"{in_words(row['input']).capitalize()} run to {quarter(row['last'])}: "
        f"{row['loaded']:,} of {row['seen']:,} values are used."
        for row in marts.rows(
            "select input, max(last_period) as last, sum(values_loaded) as loaded, sum(values_read) as seen "
            "from input_files where input like '%figures' and last_period is not null group by input order by input"
        )
    ]
    for row in marts.rows(
        "select count(*) as warnings from input_issues where severity = 'warning' having count(*) > 0"
    ):
        said.append(
            f"The inputs raised {_count(row['warnings'], 'warning')}; the figures concerned are used as they stand."
        )
    return said


def _by_topic(marts: Marts, is_simulated: bool) -> dict[str, list[str]]:
    found = {
        "Banks": banks(marts, is_simulated),
        "Sectors": sectors(marts, is_simulated),
        "Early warning": warnings(marts, is_simulated),
    }
    return {topic: said for topic, said in found.items() if said}


@dataclass(frozen=True)
class Findings:
    """Found once, for both the summary and the report."""

    real: dict[str, list[str]]
    simulated: dict[str, list[str]]
    data: list[str]

    @classmethod
    def of(cls, marts: Marts) -> "Findings":
        return cls(_by_topic(marts, False), _by_topic(marts, True), data_quality(marts))

    @property
    def headlines(self) -> list[str]:
        real = [sentence for said in self.real.values() for sentence in said]
        return real + [f"Simulated: {said[0]}" for said in self.simulated.values()]
