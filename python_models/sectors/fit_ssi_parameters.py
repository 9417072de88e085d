from typing import Any

from soundness.fits.sectors.synthetic import ssi_parameters


def model(dbt: Any, session: Any) -> Any:
    return ssi_parameters(dbt.ref("int_ssi_values"))
