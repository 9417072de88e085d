with

targets as (select * from {{ ref('int_country_targets') }}),

labels as (select * from {{ ref('int_warning_labels') }}),

thresholds as (
    select * from {{ ref('warning_model_performance') }}
    where sample = 'training'
),

fitted as (

    select
        target,
        unnest(signals, max_depth := 2)
    from {{ ref('fit_warning_models') }}

),

signals as (

    select
        fitted.target,
        fitted.country,
        fitted.period,
        fitted.model,
        fitted.signal
    from fitted
    semi join targets using (target, country)

    union all

    select
        targets.target,
        gaps.country,
        gaps.period,
        'credit_gap' as model,
        gaps.gap as signal
    from {{ ref('credit_gap') }} as gaps
    inner join targets on gaps.country = targets.country

)

select
    signals.country,
    signals.period,
    signals.model,
    signals.signal,
    thresholds.threshold,
    signals.signal >= thresholds.threshold as is_on,
    labels.is_pre_crisis,
    labels.sample,
    signals.target
from signals
left join labels using (target, country, period)
left join thresholds using (target, model)
order by signals.country, signals.model, signals.period
