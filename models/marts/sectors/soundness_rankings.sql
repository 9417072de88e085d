with

indicators as (select * from {{ ref('sector_indicators') }}),

definitions as (
    select * from {{ ref('int_index_definitions') }}
    where index_name = 'bsi'
),

countries as (select * from {{ ref('countries') }}),

-- As for the BSI, a country needs an indicator in every category.
eligible as (

    select
        countries.peer_group,
        indicators.country,
        indicators.period,
        definitions.category,
        indicators.indicator,
        definitions.index_indicators,
        if(definitions.impact = 'positive', -indicators.value, indicators.value) as weakness
    from indicators
    inner join definitions on indicators.indicator = definitions.indicator
    inner join countries on indicators.country = countries.country
    qualify
        count(distinct definitions.category) over (partition by indicators.country, indicators.period)
        = definitions.index_categories

),

by_indicator as (

    select
        *,
        {{ average_rank('weakness', 'peer_group, period, indicator') }} as indicator_rank
    from eligible

),

category_means as (

    select
        peer_group,
        country,
        period,
        category,
        avg(indicator_rank) as mean_rank,
        count(*) / max(index_indicators) as coverage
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
        round(sum(coverage), 10) as coverage
    from by_category
    group by all

)

select
    *,
    {{ average_rank('mean_rank', 'peer_group, period') }} as final_rank
from overall
order by country, period
