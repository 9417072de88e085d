from typing import Any

from soundness.fits.early_warning.search import warning_search


def model(dbt: Any, session: Any) -> Any:
    return warning_search(
        dbt.ref("int_warning_labels"),
        dbt.ref("int_warning_positions"),
        dbt.ref("int_warning_definitions"),
        dbt.ref("int_warning_settings"),
    )
