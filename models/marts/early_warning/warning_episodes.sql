{% set assumed_quarters = 20 %}

with

targets as (select * from {{ ref('int_warning_targets') }}),

-- Left open, a crisis would swallow the calm years and the crises after it. Laeven and Valencia stop at five years.
crises as (

    select
        targets.target,
        crises.country,
        {{ quarter_end('crises.start_date') }} as first_period,
        {{ quarter_end('crises.end_date') }} as stated_end,
        {{ quarters_after('first_period', assumed_quarters - 1) }} as assumed_end,
        count(crises.end_date) over own_list = 0 and count(*) over own_list > 1 as has_only_starts,
        crises.start_date < max(crises.start_date) over (partition by crises.country) as is_followed,
        coalesce(
            crises.end_date is null and crises.covered_until is null and (has_only_starts or is_followed)
            and assumed_end < targets.known_until,
            false
        ) as is_end_assumed
    from {{ ref('crises') }} as crises
    inner join targets on crises.country = targets.country and not targets.is_own
    where crises.start_date is not null
    window own_list as (partition by targets.target, crises.covered_until is null)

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
        target,
        country,
        first_period,
        if(is_end_assumed, assumed_end, stated_end) as last_period,
        is_end_assumed
    from crises

    union all

    select
        target,
        country,
        min(period) as first_period,
        max(period) as last_period,
        false as is_end_assumed
    from distressed
    group by target, country, spell

)

select
    target,
    country,
    first_period,
    if(count(last_period) = count(*), max(last_period), null) as last_period,
    bool_or(is_end_assumed) as is_end_assumed
from episodes
group by target, country, first_period
order by target, country, first_period
