from typing import Any

from soundness.fits.inputs import iso_countries


def model(dbt: Any, session: Any) -> Any:
    return iso_countries()
