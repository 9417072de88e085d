with

scores as not materialized (select * from {{ ref('failure_scores') }}),

current_banks as (
    select * from {{ ref('banks') }}
    where is_current
)

select
    scores.*,
    current_banks.bank_name,
    current_banks.country,
    earlier.risk_score as earlier_risk_score,
    earlier.probability as earlier_probability
from current_banks
inner join scores on current_banks.bank_id = scores.bank_id and current_banks.last_period = scores.period
left join scores as earlier
    on scores.bank_id = earlier.bank_id and scores.model = earlier.model
        and {{ quarters_after('current_banks.last_period', -1) }} = earlier.period
