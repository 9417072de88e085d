from typing import Any

from soundness.fits.early_warning.cycles import cycles


def model(dbt: Any, session: Any) -> Any:
    return cycles(dbt.ref("int_gap_series"), dbt.ref("int_cycle_settings"))
