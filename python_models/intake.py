from typing import Any

from soundness.fits.inputs import intake


def model(dbt: Any, session: Any) -> Any:
    return intake(dbt.ref("int_intake_settings"))
