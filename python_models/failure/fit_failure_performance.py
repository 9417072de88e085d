from typing import Any

from soundness.fits.failure.judging import performance


def model(dbt: Any, session: Any) -> Any:
    return performance(dbt.ref("int_failure_scores"), dbt.ref("int_failure_rows"), dbt.ref("int_failure_settings"))
