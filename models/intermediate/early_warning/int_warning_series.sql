with

formulas as (select * from {{ ref('series_formulas') }}),

stand_ins as (select * from {{ ref('series_stand_ins') }}),

reported as (

    select
        country,
        period,
        measure,
        value,
        frequency
    from {{ ref('country_series') }}
    union all
    select
        country,
        period,
        indicator as measure,
        value,
        'quarterly' as frequency
    from {{ ref('int_index_inputs') }}
    where source = 'compiled'

),

-- A flow over the last year, so that annual and quarterly figures can be compared and seasons drop out.
flows as (

    select
        *,
        sum(value) filter (where {{ months_in('frequency') }} < 12) over last_year as summed,
        sum({{ months_in('frequency') }}) filter (where {{ months_in('frequency') }} < 12) over last_year as months
    from reported
    where measure in (
            select measures.measure from {{ ref('measures') }} as measures
            where measures.quarterly_rule = 'sum'
        )
    window last_year as (
        partition by country, measure order by period range between interval 300 day preceding and current row
    )

),

yearly as (

    select
        country,
        period,
        measure,
        case when frequency = 'annual' then value when months = 12 then summed end as value,
        frequency
    from flows

    union all

    select * from reported
    anti join flows using (measure)

),

derived as (

    select
        one.country,
        one.period,
        formulas.measure,
        if(
            formulas.operation = 'difference',
            one.value - other.value,
            {{ ratio('one.value', 'other.value', "'percent'") }}
        ) as value,
        if('annual' in (one.frequency, other.frequency), 'annual', 'quarterly') as frequency
    from formulas
    inner join yearly as one on formulas.first_measure = one.measure
    inner join yearly as other
        on formulas.second_measure = other.measure and one.country = other.country and one.period = other.period

),

-- A country's quarterly series is reported or derived, never a splice of both with a break at the seam.
known as (

    select *
    from (
        select * from yearly
        union all
        select * from derived
        anti join (
            from reported
            where frequency != 'annual'
        ) as quarterly
            using (country, measure)
        where derived.frequency != 'annual'
            or (derived.country, derived.measure) not in (select (country, measure) from reported)
    )
    where value is not null
    qualify row_number() over (partition by country, period, measure order by frequency = 'annual') = 1

),

completed as (

    select
        *,
        measure as source_measure
    from known

    union all

    select
        known.* replace (stand_ins.stands_in_for as measure),
        known.measure as source_measure
    from known
    inner join stand_ins on known.measure = stand_ins.measure
    anti join known as usual on known.country = usual.country and stand_ins.stands_in_for = usual.measure
    qualify
        rank() over (partition by known.country, stand_ins.stands_in_for order by stand_ins.preference, known.measure)
        = 1

),

-- A series that has only ever had one quarter of the year is annual, whatever it is called.
spaced as (

    select
        *,
        {{ months_in('frequency') }} // 3 as stated_step,
        case
            when count(*) over so_far = 1 then null
            when min(quarter(period)) over so_far = max(quarter(period)) over so_far then 4
            when min(quarter(period) % 2) over so_far = max(quarter(period) % 2) over so_far then 2
            else 1
        end as spacing
    from completed
    window so_far as (partition by country, measure, {{ months_in('frequency') }} order by period)

)

select
    * exclude (stated_step, spacing),
    greatest(
        stated_step, coalesce(spacing, lead(spacing) over (partition by country, measure, stated_step order by period))
    ) as step
from spaced
order by country, measure, period
