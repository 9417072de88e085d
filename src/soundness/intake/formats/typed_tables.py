"""Parquet and Stata files, whose columns have names and types."""

import io
import re
import warnings

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from soundness.intake.formats import limits
from soundness.intake.formats.sheets import Sheet

_STATA = re.compile(rb"<stata_dta>|[\x69-\x73][\x01\x02]\x01")
_STATA_PERIODS = {"%ty": "{0.year}", "%th": "{0.year}H{1}", "%tq": "{0.year}Q{0.quarter}", "%tm": "{0.year}M{0.month}"}


def read_parquet(content: bytes) -> Sheet:
    file = pq.ParquetFile(pa.BufferReader(content))
    groups = (file.metadata.row_group(at) for at in range(file.num_row_groups))
    limits.enforce(sum(group.total_byte_size for group in groups), limits.UNPACKED_BYTES, "bytes when unpacked")
    limits.enforce(file.metadata.num_columns, limits.COLUMNS, "columns")
    limits.enforce(file.metadata.num_columns * file.metadata.num_rows, limits.PARQUET_CELLS, "cells")
    return _sheet(file.read())


def is_stata(content: bytes) -> bool:
    return bool(_STATA.match(content))


def read_stata(content: bytes) -> Sheet:
    """Coded values are read as their labels, and a variable's label as its description, which may give its unit."""
    with warnings.catch_warnings(action="ignore"), pd.read_stata(io.BytesIO(content), iterator=True) as reader:
        labels = reader.variable_labels()
        limits.enforce(len(labels), limits.COLUMNS, "columns")
        # pandas has no public way to these. It dates a year or a quarter by its first day, which loses its length.
        limits.enforce(len(labels) * int(reader._nobs), limits.WORKBOOK_CELLS, "cells")
        formats, label_sets = list(reader._fmtlist), list(reader._lbllist)
        frame, names = reader.read(convert_categoricals=False), reader.value_labels()
    columns, size = {}, 0
    for name, shown_as, label_set in zip(frame, formats, label_sets, strict=True):
        cells = frame[name]
        if (form := _STATA_PERIODS.get(shown_as.replace("-", "")[:3])) and cells.dtype.kind == "M":
            cells = cells.map({day: form.format(day, day.month // 7 + 1) for day in cells.dropna().unique()})
        elif label_set in names and cells.dropna().isin(names[label_set]).all():
            cells = cells.astype(object).map(names[label_set].get)
        if cells.dtype.kind == "O":
            size += sum(len(cell) for cell in cells if isinstance(cell, str))
            limits.enforce(size, limits.UNPACKED_BYTES, "bytes when unpacked")
        columns[name] = pa.chunked_array([pa.array(cells, from_pandas=True)])
    sheet = _sheet(pa.table(columns))
    sheet.descriptions = [labels.get(name, "") for name in frame]
    return sheet


def _sheet(cells: pa.Table) -> Sheet:
    for at, column in enumerate(cells.columns):
        if pa.types.is_dictionary(column.type) or pa.types.is_large_string(column.type):
            cells = cells.set_column(at, cells.column_names[at], column.cast(pa.string()))
        elif pa.types.is_float32(column.type):
            # By way of text, a 32-bit 7.3 stays 7.3 and keeps its place on a rating bound.
            cells = cells.set_column(at, cells.column_names[at], column.cast(pa.string()).cast(pa.float64()))
    sheet = Sheet(None, cells, np.arange(1, len(cells) + 1, dtype=np.int32), has_header=True)
    sheet.check_cell_lengths()
    return sheet
