"""What a run found about live banks, at their last known figures."""

from collections import Counter
from collections.abc import Iterator

from soundness.report.marts import Marts, Row
from soundness.report.wording import BANK_NAME, count, in_words, listed, quarter


def banks(marts: Marts, is_simulated: bool) -> list[str]:
    live = marts.rows(
        f"select *, {BANK_NAME} from bank_overview where is_active and is_simulated = ? "
        "order by has_negative_capital desc, has_doubtful_input, len(string_split(breaches, ',')) desc, iibs desc, "
        "capital_adequacy_ratio, bank_id",
        is_simulated,
    )
    return [*_levels(live), *_breaches(live), *_unchecked(live), *_categories(live), *_gaps(live)]


def _levels(live: list[Row]) -> Iterator[str]:
    if rated := sorted((row for row in live if row["iibs"] is not None), key=lambda row: row["iibs"]):
        levels = Counter(row["safety_level"] for row in rated)
        breached = Counter(row["safety_level"] for row in rated if row["has_breach"])
        counts = listed(
            f"{banks:,} {level}" + f" ({breached[level]:,} in breach)" * (level in breached)
            for level, banks in levels.items()
        )
        others = (
            f" Another {len(live) - len(rated):,} lack a ratio and have no index." if len(rated) < len(live) else ""
        )
        first, last = quarter(min(row["ratings_period"] for row in rated)), quarter(max(row["period"] for row in rated))
        span = f"up to {last}" if first == last else f"from {first} to {last}"
        yield f"Safety (IIBS) of {count(len(rated), 'bank')} in reports {span}: {counts}.{others}"


def _requirements(names: str) -> str:
    return in_words(names).replace("cet1", "CET1").replace("pillar2", "with Pillar 2")


def _has_unchecked_minimum(row: Row) -> bool:
    return any(name.endswith(("_minimum", "_pillar2")) for name in (row["unchecked_requirements"] or "").split(", "))


def _breach(row: Row) -> str:
    is_old = row["breach_period"] < row["period"] or row["is_overdue"]
    remarks = [
        _requirements(row["breaches"]),
        f"dated {quarter(row['breach_period'])}" * is_old,
        "on an implausible figure, to check" * bool(row["has_doubtful_input"]),
        "a minimum is unchecked" * (not row["is_below_minimum"] and _has_unchecked_minimum(row)),
    ]
    return f"{row['name']} ({'; '.join(filter(None, remarks))})"


def _breaches(live: list[Row]) -> Iterator[str]:
    if found := [row for row in live if row["is_below_minimum"]]:
        yield f"{count(len(found), 'bank is', 'banks are')} below a regulatory minimum: {listed(map(_breach, found))}."
    elif any(row["has_breach"] is not None for row in live):
        unchecked = sum(row["has_breach"] is None for row in live)
        others = f" {count(unchecked, 'bank has', 'banks have')} no current ratio to check." * bool(unchecked)
        yield f"No bank is below a regulatory minimum that could be checked.{others}"
    if using := [row for row in live if row["has_breach"] and not row["is_below_minimum"]]:
        banks = count(len(using), "bank is", "banks are")
        yield f"{banks} in breach of a buffer only, which limits distributions: {listed(map(_breach, using))}."


def _unchecked(live: list[Row]) -> Iterator[str]:
    names = Counter(name for row in live for name in (row["unchecked_requirements"] or "").split(", ") if name)
    if names:
        ranked = sorted(names.items(), key=lambda item: (-item[1], item[0]))
        named = listed((f"{_requirements(name)} ({count(banks, 'bank')})" for name, banks in ranked), len(ranked))
        yield f"For lack of a figure, these requirements could not be checked: {named}."


def _categories(live: list[Row]) -> Iterator[str]:
    if categories := Counter(row["pca_category"] for row in live if row["pca_category"]):
        ranked = sorted(categories.items(), key=lambda item: (-item[1], item[0]))
        named = listed(f"{banks:,} {in_words(category)}" for category, banks in ranked)
        yield f"Prompt corrective action, on the ratios that are known: {named}."


def _gaps(live: list[Row]) -> Iterator[str]:
    if late := sorted((row for row in live if row["is_overdue"]), key=lambda row: row["risk_rank"] or 0):
        named = listed(f"{row['name']} ({quarter(row['period'])})" for row in late)
        yield f"{count(len(late), 'bank is', 'banks are')} overdue, and shown at the last known figures: {named}."
