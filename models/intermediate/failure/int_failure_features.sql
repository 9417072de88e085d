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
    having is_for_all or exists (from reports where has_failures)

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

-- Each term's own measure, or its stand-in where the report lacks that.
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
    anti join (
        from bank_values
        where measure in (select terms.measure from terms where terms.stand_in is not null)
    ) as own
        on now.report_number = own.report_number and terms.measure = own.measure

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

    -- One quarter's income, even a negative one, must not decide a score.
    select
        now.report_number,
        now.column_number,
        if(
            2 * count(now.worst) over last_year >= count(*) over last_year,
            max(now.worst) over last_year,
            round(avg(now.value) over last_year, 10)
        ) as value
    from sources as now
    inner join reports on now.report_number = reports.report_number
    where now.level = 'bank' and now.transform = 'yearly_mean' and (now.is_for_all or reports.has_failures)
        and coalesce(now.worst, now.value) is not null
    window last_year as (
        partition by reports.bank_number, now.column_number order by {{ quarter_number('reports.period') }}
        range between 3 preceding and current row
    )

    union all

    select
        now.report_number,
        terms.column_number,
        {{ transformed('terms.transform', 'now.value', 'earlier.value') }} as value
    from terms
    inner join bank_values as now on terms.measure = now.measure
    inner join reports on now.report_number = reports.report_number
    inner join reports as before
        on reports.bank_number = before.bank_number
            and {{ quarters_after('reports.period', '-terms.quarters') }} = before.period
    inner join bank_values as earlier
        on before.report_number = earlier.report_number and terms.measure = earlier.measure
    where
        terms.level = 'bank' and terms.quarters is not null and (terms.is_for_all or reports.has_failures)
        and not (now.is_amount and coalesce(reports.currency != before.currency, false))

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
