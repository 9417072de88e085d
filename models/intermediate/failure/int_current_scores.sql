with

-- The previous report, however long ago the bank's rhythm puts it.
latest as (

    select
        reports.report_number,
        reports.bank_id,
        reports.period,
        banks.bank_name,
        banks.country,
        before.period as previous_period
    from {{ ref('banks') }} as banks
    inner join {{ ref('int_bank_reports') }} as reports
        on banks.bank_id = reports.bank_id and banks.last_period = reports.period
    left join {{ ref('int_bank_reports') }} as before
        on reports.bank_number = before.bank_number and reports.report_number - 1 = before.report_number
    where banks.is_current

),

scores as materialized (

    select scores.* from {{ ref('failure_scores') }} as scores
    inner join latest on scores.bank_id = latest.bank_id
    where scores.period in (latest.period, latest.previous_period)

)

select
    scores.*,
    latest.report_number,
    latest.bank_name,
    latest.country,
    earlier.period as earlier_period,
    earlier.risk_score as earlier_risk_score,
    earlier.probability as earlier_probability
from latest
inner join scores on latest.bank_id = scores.bank_id and latest.period = scores.period
left join scores as earlier
    on scores.bank_id = earlier.bank_id and scores.model = earlier.model and latest.previous_period = earlier.period
