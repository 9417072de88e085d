with

indicators as (select * from {{ ref('sector_indicators') }}),

countries as (select * from {{ ref('countries') }}),

definitions as (select * from {{ ref('int_index_definitions') }})

select
    countries.peer_group,
    indicators.indicator,
    min(indicators.value) as lowest,
    max(indicators.value) as highest,
    avg(indicators.value) as mean,
    stddev_samp(indicators.value) as deviation,
    avg(1 / indicators.value) filter (where indicators.value > 0) as reciprocal_mean,
    stddev_samp(1 / indicators.value) filter (where indicators.value > 0) as reciprocal_deviation,
    highest - lowest <= 1e-10 * greatest(abs(highest), 1) as is_constant
from indicators
inner join countries on indicators.country = countries.country
where
    indicators.indicator in (select definitions.indicator from definitions)
    and indicators.period >= coalesce({{ setting('bsi_base_start', 'date') }}, indicators.period)
    and indicators.period <= coalesce({{ setting('bsi_base_end', 'date') }}, indicators.period)
group by all
