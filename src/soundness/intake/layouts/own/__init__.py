"""The user's own tables, in whatever shape."""

from soundness.intake.layouts.own import figures, records

LAYOUTS = [*figures.LAYOUTS, *records.LAYOUTS]
# Tried only where no row of a sheet names all the keys.
LAST_RESORTS = figures.LAST_RESORTS
