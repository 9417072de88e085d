"""Each peer group's bank reports, as the arrays that the failure models take."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from soundness.fits.tables import Relation, Row, rows_of, where
from soundness.stats.arrays import Flags, Floats, Ints


@dataclass
class Reports:
    peer_group: str
    first_number: int  # a group's reports are numbered consecutively
    bank_number: Ints
    quarter_number: Ints
    will_fail: Flags
    is_closed: Flags
    is_training: Flags
    is_out_of_time: Flags
    is_paired: Flags
    is_recent: Flags

    def __len__(self) -> int:
        return len(self.will_fail)

    def closed_by_quarter(self) -> Ints:
        closed = np.flatnonzero(self.is_closed)
        return closed[self.quarter_number[closed].argsort(kind="stable")]

    def of(self, relation: Relation) -> Relation:
        return relation.filter(f"report_number between {self.first_number} and {self.first_number + len(self) - 1}")

    def features(self, features: Relation) -> "Features":
        mine = self.of(features)
        numbers = sorted(number for (number,) in mine.select("column_number").distinct().fetchall())
        position = np.zeros(max(numbers, default=0) + 1, int)
        position[numbers] = range(len(numbers))
        values = np.full((len(self), len(numbers)), np.nan, order="F")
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

    def lapsed_at(self, rows: Ints) -> Floats:
        """Those values as a matrix for these sorted rows."""
        row, column, value = self.lapsed
        found, is_wanted = np.full((len(rows), len(self.numbers)), np.nan), np.isin(row, rows)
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


def peer_groups(rows: Relation) -> Iterator[Reports]:
    for group in rows_of(rows.aggregate("peer_group, min(report_number) as first").order("first")):
        mine = where(rows, "peer_group", group["peer_group"])
        table = mine.order("report_number").select("* exclude (peer_group, report_number)").to_arrow_table()
        yield Reports(
            group["peer_group"], group["first"], **{name: table[name].to_numpy() for name in table.column_names}
        )
