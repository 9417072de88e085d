{{ config(materialized='view') }}

with

labels as (select * from {{ ref('int_failure_labels') }}),

splits as (select * from {{ ref('int_failure_splits') }})

select
    labels.*,
    splits.train_end,
    splits.test_start,
    case
        when not labels.is_closed then null
        when labels.period <= splits.train_end then 'training'
        when labels.period between splits.test_start and splits.test_end then 'out_of_time'
    end as sample
from labels
inner join splits on labels.peer_group = splits.peer_group
