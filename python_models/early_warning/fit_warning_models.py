from typing import Any

from soundness.fits.early_warning.judging import warning_models


def model(dbt: Any, session: Any) -> Any:
    return warning_models(
        dbt.ref("fit_warning_search"),
        dbt.ref("int_warning_labels"),
        dbt.ref("warning_indicators"),
        dbt.ref("int_warning_settings"),
    )
