with

targets as (select * from {{ ref('int_warning_targets') }}),

crises as (
    select * from {{ ref('crises') }}
    where start_date is not null
),

-- Within an unbroken spell, the count of earlier periods without distress is constant.
distressed as (

    select
        *,
        count(*) filter (where not is_distressed) over (partition by target order by period) as spell
    from {{ ref('int_warning_reference') }}
    qualify is_distressed

),

episodes as (

    select
        targets.target,
        crises.country,
        {{ quarter_end('crises.start_date') }} as first_period,
        {{ quarter_end('crises.end_date') }} as last_period
    from crises
    inner join targets on crises.country = targets.country and not targets.is_own

    union all

    select
        target,
        country,
        min(period) as first_period,
        max(period) as last_period
    from distressed
    group by target, country, spell

)

select
    target,
    country,
    first_period,
    if(count(last_period) = count(*), max(last_period), null) as last_period
from episodes
group by target, country, first_period
order by target, country, first_period
