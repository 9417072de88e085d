from typing import Any

from soundness.fits.sectors.synthetic import indicator_selection


def model(dbt: Any, session: Any) -> Any:
    return indicator_selection(
        dbt.ref("indicator_correlations"), dbt.ref("ssi_indicators"), dbt.ref("int_ssi_settings")
    )
