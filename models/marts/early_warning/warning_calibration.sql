{% set least_rows = 20 %}

with

bands as (select * from {{ ref('warning_probability_bands') }}),

judged as (
    select * from {{ ref('int_warning_scores') }}
    where sample is not null and estimate is not null
),

banded as (

    select
        judged.target,
        judged.model,
        judged.sample,
        bands.band_from,
        count(*) as observations,
        count(*) filter (where judged.is_pre_crisis) as events,
        round(fsum(judged.signal) / count(*), 10) as mean_signal,
        round(fsum(judged.estimate) / count(*), 10) as predicted,
        events / observations as observed,
        round(fsum((judged.estimate - cast(judged.is_pre_crisis as int)) ** 2) / count(*), 10) as brier_score,
        abs(predicted - observed) <= max(bands.tolerance) as is_within_tolerance,
        observations >= {{ least_rows }} as has_enough_rows
    from judged
    asof join bands on judged.estimate >= bands.band_from
    group by 1, 2, 3, 4

)

select * from banded
order by target, model, sample, band_from
