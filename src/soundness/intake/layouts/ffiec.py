"""FFIEC call reports: a quarter's bulk file of schedules, and the subset file of a year.

A bank goes by its FDIC certificate, as in the FDIC's failures. An alias is an item's four characters, or a sum of
items. Each is taken for the whole bank: a bank with foreign offices files it under another prefix than one without.
"""

import re
from dataclasses import replace
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from soundness.intake.formats.sheets import Labels, Sheet, Table
from soundness.intake.issues import InputError
from soundness.intake.layouts.base import Context, Figures, Layout, ValueColumn, one_series_per_column
from soundness.intake.layouts.fdic import call_reports

_CERTIFICATE, _NAME, _DATE = "FDIC Certificate Number", "Financial Institution Name", "Reporting Period End Date"
_WHOLE_BANK, _DOMESTIC, _FOREIGN = ("RCFD", "RCFA", "RIAD"), ("RCON", "RCOA"), "RCFN"
_ITEM = re.compile(r"(RC[A-Z]{2}|RIAD)\w{4}")
_BULK_NAME = re.compile(r"FFIEC.CDR.Call.(Schedule.\w+?|Bulk.POR).(\d\d)(\d\d)(\d{4})")


def schedules(sheets: list[Sheet]) -> list[Sheet] | None:
    if len(sheets) < 2 or not any(_BULK_NAME.search(sheet.name or "") for sheet in sheets):
        return None
    # The others have narratives and details, and may be ill-formed.
    wanted = re.compile(r"Schedule.(RC|RCB|RCCI|RCE|RCM|RCN|RCO|RCR|RCRI|RCRIA|RI).\d{8}")
    return [sheet for sheet in sheets if wanted.search(sheet.name or "")]


def _recognises(table: Table, context: Context) -> bool:
    is_bulk = _BULK_NAME.search(f"{table.body.name} {context.catalogue.file}") and not context.catalogue.mapping(
        "IDRSSD"
    )
    return table.has("IDRSSD") and bool(
        is_bulk or (table.has(_CERTIFICATE, _DATE) and not context.catalogue.mapping("IDRSSD"))
    )


def _read(table: Table, context: Context) -> Figures:
    # The row under the header describes the items.
    table = table.where(table.labels("IDRSSD").mask(bool))
    ids = table.labels("IDRSSD")
    if table.has(_CERTIFICATE, _DATE):
        certificates, names, period = table.labels(_CERTIFICATE), table.labels(_NAME), table.labels(_DATE)
    else:
        day = _BULK_NAME.search(f"{table.body.name} {context.catalogue.file}")
        assert day is not None
        panel = _panel(context.sheets, "".join(day.groups()[1:]))
        certificates, names = (ids.map(lambda id, at=at: panel.get(id, ("", ""))[at]) for at in (0, 1))  # type: ignore[misc]
        period = table.constant(f"{day[4]}-{day[2]}-{day[3]}")
    banks = certificates.join(ids, lambda certificate, id: certificate if certificate.strip("0") else f"RSSD {id}")
    return replace(call_reports(table, _columns(table, banks, period, context), names), decimal_mark="point")


def _panel(sheets: list[Sheet], day: str) -> dict[str, tuple[str, str]]:
    """The certificate and the name of each RSSD number."""
    for sheet in sheets:
        if re.search(f"POR.{day}", sheet.name or "") and (table := next(sheet.tables(), None)):
            ids, *facts = (table.labels(name).texts() for name in ("IDRSSD", _CERTIFICATE, _NAME))
            return dict(zip(ids, zip(*facts, strict=True), strict=True))
    raise InputError(
        "A call report's schedules name banks only together with its POR file. Use the whole zip file, as downloaded."
    )


def _columns(table: Table, banks: Labels, period: Labels, context: Context) -> list[ValueColumn]:
    catalogue = context.catalogue
    items = {header: at for at, header in enumerate(table.headers) if _ITEM.fullmatch(header)}
    mapped = {meaning.measure for header in items if (meaning := catalogue.mapping(header))}
    columns, used = [], set()
    is_given: dict[str, pa.ChunkedArray] = {}
    for alias in sorted(catalogue.aliases_of("ffiec"), key=lambda alias: alias["preference"] or 1):
        terms = [
            [name for prefix in (*_WHOLE_BANK, *_DOMESTIC, _FOREIGN) if (name := prefix + item.strip()) in items]
            for item in alias["code"].split("+")
        ]
        if not all(terms) or alias["measure"] in mapped:
            continue
        parts = [
            _whole_bank({name: _reported(table.body.cells.column(items[name])) for name in names}) for names in terms
        ]
        cells = parts[0] if len(parts) == 1 else reduce(pc.add, map(_amounts, parts)).cast(pa.string())
        if (earlier := is_given.get(alias["measure"])) is not None:
            cells = pc.if_else(earlier, None, cells)
        is_given[alias["measure"]] = cells.is_valid() if earlier is None else pc.or_(earlier, cells.is_valid())
        used |= {name for names in terms for name in names}
        header = " + ".join("/".join(names) for names in terms)
        columns.append(ValueColumn(header, cells, banks, period, table.constant(alias["code"])))
    rest = [at for header, at in items.items() if header not in used or catalogue.mapping(header)]
    return columns + one_series_per_column(table, rest, banks, period)


def _reported(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    text = pc.utf8_trim_whitespace(cells.cast(pa.string()))
    return pc.if_else(pc.is_in(text, pa.array(["", "CONF", "NA", "NR"])), None, text)


def _amounts(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """A cell that is no number spoils the sum, which is then set aside."""
    is_number = pc.match_substring_regex(cells, r"^-?\d+(\.\d+)?(e\+?\d+)?$")
    return pc.if_else(is_number, cells, "inf").cast(pa.float64())


def _whole_bank(cells: dict[str, pa.ChunkedArray]) -> pa.ChunkedArray:
    whole, domestic, foreign = (
        [column for name, column in cells.items() if name.startswith(prefixes)]
        for prefixes in (_WHOLE_BANK, _DOMESTIC, _FOREIGN)
    )
    if domestic and foreign:
        domestic.insert(0, pc.add(_amounts(domestic[0]), _amounts(foreign[0])).cast(pa.string()))
    return (
        pc.coalesce(*whole, *domestic)
        if whole or domestic
        else pa.chunked_array([pa.nulls(len(foreign[0]), pa.string())])
    )


LAYOUTS = [Layout("FFIEC call reports", "ffiec", "bank_figures", _recognises, _read)]
