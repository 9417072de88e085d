"""The names of countries, as a table."""

import pyarrow as pa
import pycountry


def iso_countries() -> pa.Table:
    return pa.Table.from_pylist(
        [
            {
                "country": country.alpha_2,
                "alpha_3": country.alpha_3,
                "country_name": getattr(country, "common_name", country.name),
            }
            for country in pycountry.countries
        ]
    )
