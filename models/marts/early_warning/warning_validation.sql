{% set least = setting('warning_min_episodes', 'integer') %}

with

evidence as (select * from {{ ref('int_warning_evidence') }}),

models as (
    select distinct
        target,
        model
    from {{ ref('int_warning_scores') }}
),

searched as (
    select * from {{ ref('warning_search_results') }}
    where stage = 'final' and search_rank = 1
),

overall as (

    select
        target,
        model,
        max(auroc) filter (where sample = 'training') as training_auroc,
        max(auroc) filter (where sample = 'validation') as validation_auroc,
        -- The reference signal's validation is not of training years, and may rest on one crisis.
        bool_or(
            is_test and (auroc <= 0.5 or tpr <= fpr) and (sample != 'validation' or model = 'reference')
        ) as has_failed_a_test
    from evidence
    group by all

),

tests as (
    select * from evidence
    where is_test
    qualify verdict_order = min(verdict_order) over (partition by target, model)
),

records as (
    select * from evidence
    where tpr is not null
    qualify row_number() over (partition by target, model order by not is_test, record_order) = 1
),

bands as (

    select
        *,
        sum(events) filter (where sample = 'training') over model_bands
        / sum(observations) filter (where sample = 'training') over model_bands as training_rate,
        sum(events) over sample_bands / sum(observations) over sample_bands as sample_rate,
        coalesce(training_rate, sample_rate) as base_rate
    from {{ ref('warning_calibration') }}
    window model_bands as (partition by target, model), sample_bands as (partition by target, model, sample)

),

-- Calibrated out of time: right in every band of some size, and better than always giving the base rate.
calibration as (

    select
        target,
        model,
        coalesce(bool_and(is_within_tolerance) filter (where has_enough_rows), false)
        and sum(observations * brier_score)
        < sum(events * (1 - base_rate) ** 2 + (observations - events) * base_rate ** 2) as is_calibrated
    from bands
    semi join (
        from evidence
        where is_test
    ) as tested
        using (target, model, sample)
    where sample = 'out_of_time'
    group by all

),

judged as (

    select
        target,
        model,
        overall.training_auroc,
        coalesce(overall.validation_auroc, searched.validation_auroc) as held_out_auroc,
        case
            when model != 'reference' and least(overall.training_auroc, held_out_auroc) <= 0.5
                then 'no_better_than_chance'
            when overall.has_failed_a_test then 'failed'
            when tests.sample is null then 'untested'
            when tests.auroc_low <= 0.5 then 'inconclusive'
            else 'supported'
        end as verdict
    from models
    left join overall using (target, model)
    left join searched using (target, model)
    left join tests using (target, model)

)

select
    target,
    model,
    judged.verdict,
    judged.verdict = 'supported' as is_supported,
    case judged.verdict
        when 'no_better_than_chance' then 'it was no better than chance in the training years'
        when 'failed' then 'it did no better than chance on crises that it had not seen'
        when 'untested' then 'it could not be tested on ' || {{ least }} || ' or more crises that it had not seen'
        when 'inconclusive' then 'its test cannot tell it from chance'
        else 'it beat chance on crises that it had not seen'
    end as reason,
    judged.training_auroc,
    judged.held_out_auroc as validation_auroc,
    tests.sample as test_sample,
    tests.episodes as test_episodes,
    tests.auroc,
    tests.auroc_low,
    tests.auroc_high,
    tests.shared_auroc - tests.baseline_auroc as auroc_difference,
    tests.auroc_difference_low,
    tests.auroc_difference_high,
    records.sample as record_sample,
    records.episodes,
    records.episodes_signalled,
    records.tpr,
    records.fpr,
    records.false_share as false_share_of_alarms,
    records.lead_quarters,
    is_supported and coalesce(calibration.is_calibrated, false) as is_calibrated
from judged
left join tests using (target, model)
left join records using (target, model)
left join calibration using (target, model)
order by target, model
