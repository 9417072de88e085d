with

candidates as (select * from {{ ref('int_ssi_candidates') }}),

kept as (

    select * from candidates
    semi join (
        from {{ ref('indicator_variation') }}
        where dropped_because is null
    ) using (country, indicator)

)

select
    one.country,
    one.indicator,
    other.indicator as other_indicator,
    case
        when min(one.value) < max(one.value) and min(other.value) < max(other.value)
            then round(corr(one.value, other.value), 12)
    end as correlation,
    count(*) as periods
from kept as one
inner join kept as other on one.country = other.country and one.period = other.period
group by all
order by one.country, one.indicator, other.indicator
