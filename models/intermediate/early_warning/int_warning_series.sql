with

formulas as (select * from {{ ref('series_formulas') }}),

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

)

-- A country's quarterly series is reported or derived, never a splice of both with a break at the seam.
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
order by country, measure, period
