with

candidates as (select * from {{ ref('warning_candidates') }}),

series as (select * from {{ ref('int_warning_series') }}),

gaps as (select * from {{ ref('int_gaps') }}),

transformed as (

    select
        series.country,
        series.period,
        candidates.candidate,
        candidates.source_country,
        candidates.risk_when,
        case candidates.transform
            when 'level' then series.value
            when 'change' then series.value - earlier.value
            when 'growth' then {{ ratio('series.value', 'earlier.value', "'yearly_growth'") }}
            when 'gap' then gaps.gap
            when 'relative_gap' then {{ ratio('gaps.gap', 'gaps.trend', "'percent'") }}
        end as value
    from candidates
    inner join series on candidates.measure = series.measure
    left join series as earlier
        on series.country = earlier.country and series.measure = earlier.measure
            and {{ quarters_after('series.period', '-candidates.quarters') }} = earlier.period
            -- An annual figure before the quarterly ones often has another source and level.
            and (series.frequency = 'annual') = (earlier.frequency = 'annual')
    left join gaps on series.country = gaps.country and series.measure = gaps.measure and series.period = gaps.period

),

own as (
    select * from transformed
    where value is not null
),

-- A global series such as the VIX serves every country that has none of its own.
borrowed as (

    select own.* replace (countries.country as country)
    from own
    inner join {{ ref('countries') }} as lender on own.country = lender.country
    inner join {{ ref('countries') }} as countries on lender.peer_group = countries.peer_group
    where own.country = own.source_country and countries.country in (select series.country from series)

)

select
    country,
    period,
    candidate as indicator,
    value,
    risk_when
from (
    select * from own
    union all
    select * from borrowed
    anti join own using (country, candidate)
)
order by country, indicator, period
