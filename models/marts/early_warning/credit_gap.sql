{% set lower = setting('buffer_guide_lower_gap', 'double') %}
{% set upper = setting('buffer_guide_upper_gap', 'double') %}

select
    country,
    period,
    value as credit_to_gdp,
    trend,
    gap,
    {{ setting('buffer_guide_maximum', 'double') }}
    * least(greatest((gap - {{ lower }}) / ({{ upper }} - {{ lower }}), 0), 1) as buffer_guide,
    source_measure as credit_measure,
    step as interval_quarters
from {{ ref('int_gaps') }}
where measure = 'credit_to_gdp'
order by country, period
