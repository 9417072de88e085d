with

indicators as (select * from {{ ref('int_index_inputs') }}),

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
        indicators.is_worst,
        indicators.has_doubtful_input,
        -- The worst value is the pool's, or a worse one from outside a base period that is known by then.
        coalesce(indicators.value, if(
            impacts.impact = 'positive',
            least(pools.lowest, min(indicators.value) over so_far),
            greatest(pools.highest, max(indicators.value) over so_far)
        )) as scored_value,
        impacts.impact,
        pools.*,
        variants.*,
        case
            when impacts.impact = 'positive' then 'none'
            when variants.negative_impact = 'reciprocal' and pools.lowest > 0 and scored_value > 0 then 'reciprocal'
            else 'reversal'
        end as adjustment
    from indicators
    inner join pools on indicators.peer_group = pools.peer_group and indicators.indicator = pools.indicator
    inner join impacts on indicators.indicator = impacts.indicator
    cross join variants
    window so_far as (partition by indicators.peer_group, indicators.indicator order by indicators.period)

)

select
    variant,
    is_published,
    country,
    period,
    indicator,
    impact,
    adjustment,
    peer_group,
    has_doubtful_input,
    case
        -- A pool that differs only by ratios over negative capital or income has a best and a worst, and no scale.
        when not has_range and normalisation = 'min_max' then if(is_worst, 0, 1)
        when not has_range then if(is_worst, -1, 0)
        when normalisation = 'min_max' and adjustment = 'none' then (scored_value - lowest) / (highest - lowest)
        when normalisation = 'min_max' and adjustment = 'reversal' then (highest - scored_value) / (highest - lowest)
        when normalisation = 'min_max' then (1 / scored_value - 1 / highest) / (1 / lowest - 1 / highest)
        when adjustment = 'none' then (scored_value - mean) / deviation
        when adjustment = 'reversal' then (mean - scored_value) / deviation
        else (1 / scored_value - reciprocal_mean) / reciprocal_deviation
    end as score
from adjusted
