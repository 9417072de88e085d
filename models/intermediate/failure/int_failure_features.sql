with

-- Without a failure in a peer group there is nothing to fit, and its features are not worth making.
reports as (

    select
        report_number,
        bank_number,
        country,
        period,
        currency
    from {{ ref('int_bank_reports') }}
    where peer_group in (
            select banks.peer_group from {{ ref('banks') }} as banks
            where banks.failed_on is not null
        )

),

terms as (

    select distinct
        column_number,
        level,
        measure,
        transform,
        case transform when 'yearly_change' then 4 when 'quarterly_change' then 1 end as quarters
    from {{ ref('int_failure_terms') }}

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

filed as materialized (

    select
        now.report_number,
        terms.column_number,
        coalesce(now.worst, if(terms.transform = 'log', ln(if(now.value > 0, now.value, null)), now.value)) as value
    from bank_values as now
    inner join terms on now.measure = terms.measure
    semi join reports on now.report_number = reports.report_number
    where terms.level = 'bank' and terms.quarters is null

    union all

    select
        now.report_number,
        terms.column_number,
        now.value - earlier.value as value
    from terms
    inner join bank_values as now on terms.measure = now.measure
    inner join reports on now.report_number = reports.report_number
    inner join reports as before
        on reports.bank_number = before.bank_number
            and {{ quarters_after('reports.period', '-terms.quarters') }} = before.period
    inner join bank_values as earlier
        on before.report_number = earlier.report_number and terms.measure = earlier.measure
    where
        terms.level = 'bank' and terms.quarters is not null and now.value - earlier.value is not null
        and not (now.is_amount and coalesce(reports.currency != before.currency, false))

    union all

    select
        reports.report_number,
        terms.column_number,
        case
            when terms.transform = 'log' then ln(if(now.value > 0, now.value, null))
            when terms.quarters is null then now.value
            else now.value - earlier.value
        end as value
    from terms
    inner join country_values as now on terms.measure = now.measure
    left join country_values as earlier
        on now.country = earlier.country and terms.measure = earlier.measure
            and {{ quarters_after('now.period', '-terms.quarters') }} = earlier.period
    inner join reports on now.country = reports.country and now.period = reports.period
    where terms.level = 'country'

)

select * from ({{ positions('filed', 'column_number') }})
where value is not null
