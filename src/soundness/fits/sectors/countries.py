"""The names and currencies of countries, as a table."""

import pyarrow as pa
import pycountry
from babel.numbers import get_territory_currencies


def iso_countries() -> pa.Table:
    return pa.Table.from_pylist(
        [
            {
                "country": country.alpha_2,
                "alpha_3": country.alpha_3,
                "country_name": getattr(country, "common_name", country.name),
                "currency": next(iter(get_territory_currencies(country.alpha_2)), None),
            }
            for country in pycountry.countries
        ]
    )
