from typing import Any

from soundness.fits.sectors.countries import iso_countries


def model(dbt: Any, session: Any) -> Any:
    return iso_countries()
