with

indicators as (select * from {{ ref('int_index_inputs') }}),

definitions as (
    select * from {{ ref('int_index_definitions') }}
    where index_name = 'bsi'
),

-- As for the BSI, a country needs an indicator in every category.
eligible as (

    select
        indicators.peer_group,
        indicators.country,
        indicators.period,
        definitions.category,
        indicators.indicator,
        definitions.index_indicators,
        indicators.has_doubtful_input,
        case
            when indicators.is_worst then cast('infinity' as double)
            when definitions.impact = 'positive' then -indicators.value
            else indicators.value
        end as weakness
    from indicators
    inner join definitions on indicators.indicator = definitions.indicator
    qualify
        count(distinct definitions.category) over (partition by indicators.country, indicators.period)
        = definitions.index_categories

),

shared as (
    select * from eligible
    qualify {{ is_shared('peer_group, period') }} and {{ has_company('peer_group') }}
),

by_indicator as (

    select
        *,
        {{ average_rank('weakness', 'peer_group, period, indicator') }} as indicator_rank
    from shared

),

category_means as (

    select
        peer_group,
        country,
        period,
        category,
        avg(indicator_rank) as mean_rank,
        count(*) / max(index_indicators) as coverage,
        bool_or(has_doubtful_input) as has_doubtful_input
    from by_indicator
    group by all

),

by_category as (

    select
        *,
        {{ average_rank('mean_rank', 'peer_group, period, category') }} as category_rank
    from category_means

),

overall as (

    select
        country,
        period,
        peer_group,
        {% for category in ('capital_adequacy', 'asset_quality', 'earnings', 'liquidity') %}
            max(category_rank) filter (where category = '{{ category }}') as {{ category }}_rank,
        {% endfor %}
        avg(category_rank) as mean_rank,
        round(sum(coverage), 10) as coverage,
        bool_or(has_doubtful_input) as has_doubtful_input
    from by_category
    group by all

)

select
    * exclude (has_doubtful_input),
    {{ average_rank('mean_rank', 'peer_group, period') }} as final_rank,
    has_doubtful_input
from overall
order by country, period
