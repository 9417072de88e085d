with

scores as (

    select
        *,
        list_position(['logit_refit', 'logit', 'lda', 'capital_ratio'], model) as preference
    from {{ ref('int_current_scores') }}

),

-- One model ranks a whole country: the best that it has.
ranked_on as (

    select * from scores
    qualify preference = min(preference) over (partition by country)

)

select
    bank_id,
    bank_name,
    country,
    period,
    model,
    {{ place('risk_score', 'country') }} as risk_rank,
    100 * cume_dist() over (partition by country order by round(risk_score, 10)) as peer_percentile,
    risk_score,
    risk_score - earlier_risk_score as risk_score_change,
    probability,
    probability - earlier_probability as probability_change,
    driver_1,
    driver_2,
    driver_3,
    filled_features,
    failed_on
from ranked_on
order by country, risk_rank, bank_id
