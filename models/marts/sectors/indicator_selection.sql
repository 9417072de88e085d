with

variation as (select * from {{ ref('indicator_variation') }}),

fixed as (select * from {{ ref('ssi_fixed_indicators') }}),

hellwig as (select * from {{ ref('fit_indicator_selection') }}),

-- A country's own fixed set comes before the general one.
fixed_sets as (

    select
        countries.country,
        list(fixed.indicator) as indicators
    from (select distinct country from variation) as countries
    inner join fixed on countries.country = coalesce(fixed.country, countries.country)
    group by countries.country, fixed.country
    qualify row_number() over (partition by countries.country order by fixed.country nulls last) = 1

)

select
    variation.country,
    variation.indicator,
    case
        when fixed_sets.country is null then coalesce(hellwig.role, 'dropped')
        when list_contains(fixed_sets.indicators, variation.indicator) then 'isolated'
        else 'dropped'
    end as role,
    case when fixed_sets.country is null then hellwig.central end as central_indicator,
    if(fixed_sets.country is null, variation.dropped_because, 'the set is fixed in ssi_fixed_indicators') as reason
from variation
left join hellwig on variation.country = hellwig.country and variation.indicator = hellwig.indicator
left join fixed_sets on variation.country = fixed_sets.country
order by variation.country, variation.indicator
