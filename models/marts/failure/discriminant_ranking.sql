select
    model,
    bank_id,
    bank_name,
    country,
    period,
    -risk_score as discriminant_score,
    {{ place('-risk_score', 'model, country') }} as health_rank,
    risk_score > 0 as is_threatened,
    figures_period
from {{ ref('int_current_scores') }}
where model = 'lda' or model in (select published.model from {{ ref('published_models') }} as published)
order by model, country, health_rank, bank_id
