select
    country,
    measure,
    source_measure,
    step,
    period,
    {{ quarter_number('period') }} as quarter_number,
    value
from {{ ref('int_warning_series') }}
where
    measure = 'credit_to_gdp'
    or measure in (
        select definitions.measure from {{ ref('int_warning_definitions') }} as definitions
        where definitions.transform in ('gap', 'relative_gap')
    )
