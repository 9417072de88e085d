with

oriented as (select * from {{ ref('int_ssi_values') }}),

steps as (select * from {{ ref('int_ssi_steps') }})

select
    oriented.country,
    oriented.period,
    oriented.indicator,
    oriented.z_score,
    oriented.squared_distance,
    earlier.period as previous_period,
    oriented.squared_distance - earlier.squared_distance as squared_distance_change
from oriented
inner join steps on oriented.country = steps.country and oriented.period = steps.period
left join oriented as earlier
    on oriented.country = earlier.country and oriented.indicator = earlier.indicator
        and steps.previous_period = earlier.period
order by oriented.country, oriented.period, oriented.indicator
