"""Layouts, recognised by content. To add one, write a module with a LAYOUTS list and name it here."""

from soundness.intake.formats.sheets import Sheet, Table
from soundness.intake.issues import InputError
from soundness.intake.layouts import bis, crisis_lists, eba, ecb, eurostat, fdic, fred, imf, own, rates, world_bank
from soundness.intake.layouts.base import Context, Layout
from soundness.phrases import some

PUBLISHED = [
    layout
    for module in (fdic, eba, bis, imf, world_bank, ecb, eurostat, fred, crisis_lists)
    for layout in module.LAYOUTS
]


def recognise(sheet: Sheet, input: str, context: Context) -> tuple[Layout, Table] | None:
    """The first row that is some layout's header. A publisher's file in the wrong folder is an error."""
    layouts = [layout for layout in (*PUBLISHED, *own.LAYOUTS, *rates.LAYOUTS) if layout.input == input]
    layouts += [layout for layout in PUBLISHED if layout.input != input]
    for table in sheet.tables():
        for layout in layouts:
            if layout.recognises(table, context):
                if layout.input != input:
                    raise InputError(f"This file's layout is '{layout.name}'. Move it to {layout.input}/.")
                return layout, table
    return None


def not_recognised(sheets: list[Sheet], input: str, context: Context) -> InputError:
    """Names the key columns that the likeliest header row lacks."""
    tables = [table for sheet in sheets for table in sheet.tables()]
    if not tables:
        return InputError("The file has no data rows. Fill it or remove it.")
    missing, table = min(
        ((own.missing_keys(table, context.catalogue, input), table) for table in tables),
        key=lambda found: (len(found[0]), sum(map(bool, found[1].headers)) < 2),
    )
    return InputError(
        f"The key column {' and '.join(missing)} is missing; the headers are "
        f"{some(header[:40] for header in table.headers if header)}. Add the column, or say which one it "
        "is in methodology/column_mappings.csv.",
        table.header_row,
    )
