with

indicators as (select * from {{ ref('int_index_inputs') }}),

definitions as (select * from {{ ref('int_index_definitions') }})

select
    indicators.peer_group,
    indicators.indicator,
    min(indicators.value) as lowest,
    max(indicators.value) as highest,
    avg(indicators.value) as mean,
    stddev_samp(indicators.value) as deviation,
    avg(1 / indicators.value) filter (where indicators.value > 0) as reciprocal_mean,
    stddev_samp(1 / indicators.value) filter (where indicators.value > 0) as reciprocal_deviation,
    coalesce(highest - lowest > 1e-10 * greatest(abs(highest), 1), false) as has_range,
    not has_range and not bool_or(indicators.is_worst) as is_constant
from indicators
where
    indicators.indicator in (select definitions.indicator from definitions)
    and indicators.period >= coalesce({{ setting('bsi_base_start', 'date') }}, indicators.period)
    and indicators.period <= coalesce({{ setting('bsi_base_end', 'date') }}, indicators.period)
group by all
