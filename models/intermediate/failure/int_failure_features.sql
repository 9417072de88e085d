{# What the worst value counts as in a median. #}
{% set worst = 10000000 %}

with

reports as (

    select
        report_number,
        bank_number,
        country,
        period,
        currency,
        peer_group in (
            select banks.peer_group from {{ ref('banks') }} as banks
            where banks.failed_on is not null
        ) as has_failures
    from {{ ref('int_bank_reports') }}

),

-- Without a failure in a peer group there is nothing to fit, and only the reference's features are worth making.
terms as (

    select
        column_number,
        level,
        measure,
        transform,
        stand_in,
        case when transform in ('yearly_change', 'yearly_growth') then 4 when transform = 'quarterly_change' then 1 end
            as quarters,
        bool_or(model = 'reference') as is_for_all
    from {{ ref('int_failure_terms') }}
    group by all
    having is_for_all or (select bool_or(reports.has_failures) from reports)

),

-- Infinity stands for the worst value: the fits put it at the end of the range.
bank_values as not materialized (

    select
        ratios.report_number,
        ratios.indicator as measure,
        ratios.value,
        if(ratios.is_worst, cast(if(measures.safer_when = 'higher', '-infinity', 'infinity') as double), null) as worst,
        false as is_amount
    from {{ ref('int_bank_ratios') }} as ratios
    inner join {{ ref('measures') }} as measures on ratios.indicator = measures.measure
    union all
    select
        report_number,
        measure,
        value,
        null as worst,
        true as is_amount
    from {{ ref('int_bank_amounts') }}

),

country_values as not materialized (select * from {{ ref('country_series') }}),

firsts as (

    select
        reports.bank_number,
        own.measure,
        min(own.report_number) as report_number
    from bank_values as own
    inner join reports on own.report_number = reports.report_number
    where own.measure in (select if(terms.stand_in is null, null, terms.measure) from terms)
    group by all

),

-- The report that a change is measured from. If that of a year ago was skipped, one a little older will do.
bases as (

    select
        spans.report_number,
        spans.quarters,
        before.report_number as base_number,
        coalesce(spans.currency != before.currency, false) as has_new_currency
    from (
        select
            reports.*,
            lengths.quarters,
            {{ quarters_after('reports.period', '-lengths.quarters') }} as wanted
        from reports
        cross join (
            select distinct quarters from terms
            where quarters is not null
        ) as lengths
    ) as spans
    asof inner join reports as before on spans.bank_number = before.bank_number and spans.wanted >= before.period
    where date_diff('quarter', before.period, spans.wanted) <= spans.quarters // 2

),

-- Each term's own measure, or its stand-in until the bank first gives that.
sources as not materialized (

    select
        terms.*,
        now.* exclude (measure)
    from terms
    inner join bank_values as now on terms.measure = now.measure

    union all

    select
        terms.*,
        now.* exclude (measure)
    from terms
    inner join bank_values as now on terms.stand_in = now.measure
    inner join reports on now.report_number = reports.report_number
    anti join firsts
        on reports.bank_number = firsts.bank_number and terms.measure = firsts.measure
            and now.report_number >= firsts.report_number

),

-- Of up to four values, the median is the mean without the two extremes. That is quicker than sorting each window.
medians as (

    select
        now.report_number,
        now.column_number,
        if(
            count(*) over last_year > 2,
            (sum(now.finite) over last_year - min(now.finite) over last_year - max(now.finite) over last_year)
            / (count(*) over last_year - 2),
            avg(now.finite) over last_year
        ) as median
    from (
        select
            *,
            coalesce(sign(worst) * {{ worst }}, value) as finite
        from sources
        where level = 'bank' and transform = 'yearly_median'
    ) as now
    inner join reports on now.report_number = reports.report_number
    where now.finite is not null and (now.is_for_all or reports.has_failures)
    window last_year as (
        partition by reports.bank_number, now.column_number order by {{ quarter_number('reports.period') }}
        range between 3 preceding and current row
    )

),

filed as materialized (

    select
        now.report_number,
        now.column_number,
        coalesce(now.worst, {{ transformed('now.transform', 'now.value', 'null') }}) as value
    from sources as now
    inner join reports on now.report_number = reports.report_number
    where now.level = 'bank' and now.transform in ('level', 'log') and (now.is_for_all or reports.has_failures)

    union all

    select
        report_number,
        column_number,
        if(abs(median) > {{ worst / 4 }}, sign(median) * cast('infinity' as double), round(median, 6)) as value
    from medians

    union all

    select
        now.report_number,
        terms.column_number,
        {{ transformed('terms.transform', 'now.value', 'earlier.value') }} as value
    from terms
    inner join bank_values as now on terms.measure = now.measure
    inner join reports on now.report_number = reports.report_number
    inner join bases on now.report_number = bases.report_number and terms.quarters = bases.quarters
    inner join bank_values as earlier on bases.base_number = earlier.report_number and terms.measure = earlier.measure
    where
        terms.level = 'bank' and terms.quarters is not null and (terms.is_for_all or reports.has_failures)
        and not (now.is_amount and bases.has_new_currency)

    union all

    select
        reports.report_number,
        terms.column_number,
        {{ transformed('terms.transform', 'now.value', 'earlier.value') }} as value
    from terms
    inner join country_values as now on terms.measure = now.measure
    left join country_values as earlier
        on now.country = earlier.country and terms.measure = earlier.measure
            and {{ quarters_after('now.period', '-terms.quarters') }} = earlier.period
    inner join reports on now.country = reports.country and now.period = reports.period
    where terms.level = 'country' and reports.has_failures

),

known as not materialized (
    select * from filed
    where value is not null
)

{{ positions('known', 'column_number') }}
