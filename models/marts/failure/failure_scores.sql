with

scores as (select * from {{ ref('int_failure_scores') }}),

samples as (select * from {{ ref('int_failure_samples') }})

select
    samples.bank_id,
    samples.period,
    cast(scores.model as varchar) as model,
    scores.risk_score,
    scores.probability,
    {% for place in (1, 2, 3) %}
        cast(scores.driver_{{ place }} as varchar) as driver_{{ place }},
    {% endfor %}
    cast(scores.filled_features as integer) as filled_features,
    samples.will_fail,
    case when scores.model != 'logit_refit' then samples.sample end as sample,
    least(scores.carried_from, samples.period) as figures_period
from scores
inner join samples on scores.report_number = samples.report_number
order by scores.model, scores.report_number
