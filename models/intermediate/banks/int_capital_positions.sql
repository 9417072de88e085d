with

reports as (select * from {{ ref('int_bank_reports') }}),

signs as (
    {{ positions(ref('int_capital_signs'), 'capital') }}
),

dated as (

    select
        signs.*,
        coalesce(signs.carried_from, reports.period) as period
    from signs
    inner join reports on signs.report_number = reports.report_number

)

-- Negative capital does not lapse: only a newer figure for that kind of capital ends it.
select
    report_number,
    max(period) as capital_period,
    min(period) filter (where is_negative) as negative_capital_period
from dated
group by report_number
