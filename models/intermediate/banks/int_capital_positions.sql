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

),

newest as (

    select
        report_number,
        max(period) as capital_period,
        max(period) filter (where is_negative and not is_lapsed) as known_negative,
        max(period) filter (where is_negative) as last_negative
    from dated
    group by report_number

)

-- Negative capital does not lapse: only a newer capital figure ends it.
select
    report_number,
    capital_period,
    coalesce(known_negative, if(last_negative = capital_period, last_negative, null)) as negative_capital_period
from newest
