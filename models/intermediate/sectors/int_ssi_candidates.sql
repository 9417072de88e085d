with

indicators as (select * from {{ ref('int_index_inputs') }}),

candidates as (select * from {{ ref('ssi_indicators') }})

select
    indicators.country,
    indicators.period,
    indicators.indicator,
    -- A ratio over negative capital or income takes the worst value that the country has had.
    coalesce(indicators.value, if(
        measures.safer_when = 'higher', min(indicators.value) over series, max(indicators.value) over series
    )) as value,
    indicators.has_doubtful_input,
    candidates.position,
    count(distinct indicators.period) over (partition by indicators.country) as country_periods
from indicators
inner join candidates on indicators.indicator = candidates.indicator
inner join {{ ref('measures') }} as measures on indicators.indicator = measures.measure
window series as (partition by indicators.country, indicators.indicator)
qualify count(indicators.value) over series > 0
order by indicators.country, indicators.period, indicators.indicator
