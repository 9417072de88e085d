with

indicators as (select * from {{ ref('sector_indicators') }}),

candidates as (select * from {{ ref('ssi_indicators') }})

select
    indicators.country,
    indicators.period,
    indicators.indicator,
    indicators.value,
    candidates.position,
    count(distinct indicators.period) over (partition by indicators.country) as country_periods
from indicators
inner join candidates on indicators.indicator = candidates.indicator
order by indicators.country, indicators.period, indicators.indicator
