-- Each model's newest signal for a country, against the newest one that the last run had.
-- Only a model that its validation supports may warn, or reassure.
with

before as (
    select * from history.warning_signals
    where opened_by != $run_id and (valid_to is null or closed_by = $run_id)
    qualify period = max(period) over (partition by country, model)
),

newest as (
    select * from history.warning_signals
    where valid_to is null
    qualify period = max(period) over (partition by country, model)
),

supported as (
    select * from published.warning_signals
    semi join (from published.warning_validation where is_supported) as verdicts using (target, model)
)

select
    $run_id as run_id,
    if(newest.is_on, 'new_signal', 'signal_ended') as kind,
    newest.country,
    newest.period,
    newest.model as item,
    before.period as previous_period,
    format('{:.4g}', before.signal) as old_value,
    format('{:.4g}', newest.signal) as new_value
from newest
semi join supported using (country, period, model)
left join before on newest.country = before.country and newest.model = before.model
where newest.is_on != coalesce(before.is_on, false)
