from typing import Any

from soundness.fits.sectors.ranks import rank_intervals


def model(dbt: Any, session: Any) -> Any:
    return rank_intervals(dbt.ref("int_rank_variants"), dbt.ref("int_rank_settings"))
