with

indicators as (select * from {{ ref('sector_indicators') }}),

countries as (select * from {{ ref('countries') }}),

pools as (
    select * from {{ ref('int_indicator_pools') }}
    where not is_constant
),

impacts as (
    select distinct
        indicator,
        impact
    from {{ ref('int_index_definitions') }}
),

-- One of these is published. The rank intervals draw on all four.
variants as (

    select
        row_number() over (order by normalisation, negative_impact) as variant,
        normalisation,
        negative_impact,
        normalisation = {{ setting('bsi_normalisation', 'varchar') }}
        and negative_impact = {{ setting('bsi_negative_impact', 'varchar') }} as is_published
    from (values ('min_max'), ('z_score')) as scales (normalisation)
    cross join (values ('reciprocal'), ('reversal')) as turns (negative_impact)

),

-- The reciprocal breaks at zero and below, so such a value in the pool has the indicator reversed.
adjusted as (

    select
        indicators.country,
        indicators.period,
        indicators.value,
        impacts.impact,
        pools.*,
        variants.*,
        case
            when impacts.impact = 'positive' then 'none'
            when variants.negative_impact = 'reciprocal' and pools.lowest > 0 and indicators.value > 0 then 'reciprocal'
            else 'reversal'
        end as adjustment
    from indicators
    inner join countries on indicators.country = countries.country
    inner join pools on countries.peer_group = pools.peer_group and indicators.indicator = pools.indicator
    inner join impacts on indicators.indicator = impacts.indicator
    cross join variants

)

select
    variant,
    is_published,
    country,
    period,
    indicator,
    impact,
    adjustment,
    case concat(normalisation, ' ', adjustment)
        when 'min_max none' then (value - lowest) / (highest - lowest)
        when 'min_max reversal' then (highest - value) / (highest - lowest)
        when 'min_max reciprocal' then (1 / value - 1 / highest) / (1 / lowest - 1 / highest)
        when 'z_score none' then (value - mean) / deviation
        when 'z_score reversal' then (mean - value) / deviation
        when 'z_score reciprocal' then (1 / value - reciprocal_mean) / reciprocal_deviation
    end as score
from adjusted
