{{ config(materialized='view') }}

with

labels as (select * from {{ ref('int_failure_labels') }}),

splits as (select * from {{ ref('int_failure_splits') }}),

reference as (

    select
        list(distinct trained_on) as trained_on,
        max(trained_to) as trained_to
    from {{ ref('reference_scorecard') }}

)

select
    labels.*,
    splits.train_end,
    splits.test_start,
    case
        when not labels.is_closed then null
        when labels.period <= splits.train_end then 'training'
        when labels.period between splits.test_start and splits.test_end then 'out_of_time'
    end as sample,
    -- The long horizon learns from no outcome that the main one could not have known.
    coalesce(labels.will_fail_in_long is not null and labels.long_window_end <= splits.test_start, false)
        as is_long_training,
    -- A bank of no stated country may be one of those that the reference was fitted on.
    coalesce(
        (labels.country = '' or list_contains(reference.trained_on, labels.country))
        and labels.period < reference.trained_to, false
    ) as is_seen_by_reference
from labels
inner join splits on labels.peer_group = splits.peer_group
cross join reference
