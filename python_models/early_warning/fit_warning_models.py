from typing import Any

from soundness.fits.early_warning.models import warning_models


def model(dbt: Any, session: Any) -> Any:
    return warning_models(
        dbt.ref("fit_warning_search"),
        dbt.ref("int_warning_labels"),
        dbt.ref("int_warning_positions"),
        dbt.ref("int_warning_definitions"),
        dbt.ref("reference_warning_model"),
        dbt.ref("int_warning_settings"),
    )
