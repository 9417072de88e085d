select
    country,
    measure,
    period,
    {{ quarter_number('period') }} as quarter_number,
    value
from {{ ref('int_warning_series') }}
where
    frequency not in ('annual', 'half_yearly')
    and (
        measure = 'credit_to_gdp'
        or measure in (
            select candidates.measure from {{ ref('warning_candidates') }} as candidates
            where candidates.transform in ('gap', 'relative_gap')
        )
    )
