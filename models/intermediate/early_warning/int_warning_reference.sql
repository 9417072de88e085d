with

targets as (
    select * from {{ ref('int_warning_targets') }}
    where is_own
),

parts as (

    select
        stability.*,
        targets.target,
        stability.period <= targets.train_end as is_training
    from {{ ref('pd_stability_index') }} as stability
    inner join targets on stability.country = targets.country

),

-- The published index is standardised over all periods, which would let later data move earlier signals.
as_known as (
    select
        target,
        country,
        period,
        is_training,
        {{ stability_index('is_training') }} as value
    from parts
)

select
    *,
    value < quantile_cont(value, {{ setting('warning_distress_quantile', 'double') }})
    filter (where is_training) over (partition by country) as is_distressed
from as_known
where value is not null
