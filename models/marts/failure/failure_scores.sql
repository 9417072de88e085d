with

scores as (select * from {{ ref('int_failure_scores') }}),

samples as (select * from {{ ref('int_failure_samples') }}),

capital as (select * from {{ ref('int_capital_ranking') }})

select
    samples.bank_id,
    samples.period,
    cast(scores.model as varchar) as model,
    scores.risk_score,
    scores.probability,
    {% for place in (1, 2, 3) %}
        cast(if(scores.driver_{{ place }} = 'capital_ratio', capital.indicator, scores.driver_{{ place }}) as varchar)
            as driver_{{ place }},
    {% endfor %}
    cast(scores.filled_features as integer) as filled_features,
    samples.will_fail,
    case
        when suffix(scores.model, '_refit') or (scores.model = 'reference' and samples.is_seen_by_reference) then null
        else samples.sample
    end as sample,
    least(
        scores.carried_from,
        samples.period,
        if(scores.model in ('combined', 'combined_refit', 'reference'), capital.period, null)
    ) as figures_period,
    scores.long_probability
from scores
inner join samples on scores.report_number = samples.report_number
left join capital on scores.report_number = capital.report_number
order by scores.model, scores.report_number
