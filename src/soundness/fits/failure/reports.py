"""Each peer group's bank reports, as the arrays that the failure models take."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from soundness.fits.tables import Relation, Row, rows_of, where
from soundness.stats.arrays import Flags, Floats, Ints

CAPITAL = 0  # the column_number, and the column, of the capital ratio with its stand-ins


@dataclass
class Outcomes:
    """What followed each report within one horizon."""

    quarters: int
    will_fail: Flags
    is_closed: Flags
    is_training: Flags
    is_out_of_time: Flags


@dataclass
class Reports:
    peer_group: str
    first_number: int  # a group's reports are numbered consecutively
    bank_number: Ints
    quarter_number: Ints
    list_number: Ints  # the same for the reports of one country and period
    capital_ratio: Floats
    texas_ratio: Floats
    quarters_to_failure: Floats
    will_fail: Flags
    is_closed: Flags
    is_training: Flags
    is_out_of_time: Flags
    will_fail_in_long: Flags
    is_long_closed: Flags
    is_long_training: Flags
    is_paired: Flags
    is_paired_as_distressed: Flags
    is_recent: Flags
    is_latest: Flags
    is_seen_by_reference: Flags

    def __len__(self) -> int:
        return len(self.will_fail)

    @property
    def baselines(self) -> dict[str, Floats]:
        """As risk scores. The worst Texas ratio, which is infinite, becomes the largest number."""
        return {"capital_ratio": -self.capital_ratio, "texas_ratio": np.nan_to_num(self.texas_ratio, nan=np.nan)}

    def horizons(self, settings: Row) -> list[Outcomes]:
        """The main horizon, and the long one if it is longer."""
        main = Outcomes(settings["horizon"], self.will_fail, self.is_closed, self.is_training, self.is_out_of_time)
        long = Outcomes(
            *(settings["long_horizon"], self.will_fail_in_long, self.is_long_closed, self.is_long_training),
            self.is_long_closed & self.is_out_of_time,
        )
        return [main, long] if long.quarters > main.quarters else [main]

    def by_quarter(self, rows: Flags) -> Ints:
        chosen = np.flatnonzero(rows)
        return chosen[self.quarter_number[chosen].argsort(kind="stable")]

    def columns(self, relation: Relation, *names: str) -> Floats:
        """Each column's value at each report, from a table with at most one row for each; NaN where it has none."""
        table = self.of(relation).select("report_number", *names).to_arrow_table()
        found = np.full((len(names), len(self)), np.nan)
        found[:, table[0].to_numpy() - self.first_number] = [table[name].to_numpy() for name in names]
        return found

    def of(self, relation: Relation) -> Relation:
        return relation.filter(f"report_number between {self.first_number} and {self.first_number + len(self) - 1}")

    def features(self, features: Relation) -> "Features":
        mine = self.of(features)
        numbers = [CAPITAL, *sorted(number for (number,) in mine.select("column_number").distinct().fetchall())]
        position = np.zeros(max(numbers) + 1, int)
        position[numbers] = range(len(numbers))
        values = np.full((len(self), len(numbers)), np.nan, order="F")
        values[:, CAPITAL] = self.capital_ratio
        triples = "report_number, column_number, value"
        for batch in mine.filter("not is_lapsed").select(triples).to_arrow_reader():
            report, column, value = (part.to_numpy() for part in batch.columns)
            values[report - self.first_number, position[column]] = value
        old = mine.filter("is_lapsed").select(triples).order("report_number").to_arrow_table()
        report, column, value = (part.to_numpy() for part in old.columns)
        return Features(values, numbers, (report - self.first_number, position[column], value))


@dataclass
class Features:
    values: Floats
    numbers: list[int]  # the column_number of each column
    lapsed: tuple[Ints, Ints, Floats]  # the row, column and last value of what is too old to be known

    def at(self, rows: Ints) -> Floats:
        """These rows, stored column by column."""
        return self.values.T.take(rows, axis=1).T

    def lapsed_at(self, rows: Ints) -> Floats:
        """Those values as a matrix for these sorted rows."""
        row, column, value = self.lapsed
        found, is_wanted = np.full((len(rows), len(self.numbers)), np.nan, order="F"), np.isin(row, rows)
        found[rows.searchsorted(row[is_wanted]), column[is_wanted]] = value[is_wanted]
        return found

    def names(self, terms: list[Row], model: str) -> dict[int, str]:
        """The model's features that some bank reports, by column, in the seed's order."""
        mine = sorted(
            (term for term in terms if term["model"] == model), key=lambda term: (term["position"], term["feature"])
        )
        return {
            self.numbers.index(term["column_number"]): term["feature"]
            for term in mine
            if term["column_number"] in self.numbers
        }

    def directions(self, terms: list[Row], model: str) -> dict[int, int]:
        """Those columns, after the capital ratio's, with 1 where a higher value is riskier and -1 where a lower is."""
        risk_when = {term["feature"]: term["risk_when"] for term in terms if term["model"] == model}
        named = self.names(terms, model).items()
        return {CAPITAL: -1} | {column: 1 if risk_when[name] == "higher" else -1 for column, name in named}


def peer_groups(rows: Relation) -> Iterator[Reports]:
    """Those with a failure to learn from."""
    groups = rows.aggregate("peer_group, min(report_number) as first, bool_or(will_fail) as has_failures")
    for group in rows_of(groups.filter("has_failures").order("first")):
        mine = where(rows, "peer_group", group["peer_group"])
        table = mine.order("report_number").select("* exclude (peer_group, report_number)").to_arrow_table()
        yield Reports(
            group["peer_group"], group["first"], **{name: table[name].to_numpy() for name in table.column_names}
        )
