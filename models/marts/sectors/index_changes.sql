with

components as (
    select * from {{ ref('index_components') }}
    where contribution is not null
),

-- Every scored period has every category, so the changes of the parts add up to that of the whole.
changed as (

    select
        index_name,
        country,
        period,
        category,
        lag(period) over by_period as previous_period,
        contribution - lag(contribution) over by_period as contribution_change,
        indicators != lag(indicators) over by_period as has_coverage_changed
    from components
    window by_period as (partition by index_name, country, category order by period)

)

select
    *,
    sum(contribution_change) over (partition by index_name, country, period) as index_change
from changed
where previous_period is not null
order by index_name, country, period, category
