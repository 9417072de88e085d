{% set horizon = setting('failure_horizon_quarters', 'integer') %}

with

labels as (select * from {{ ref('int_failure_labels') }}),

periods as (
    select
        peer_group,
        period
    from labels
    where is_closed
    group by all
),

failing as (
    select
        peer_group,
        period,
        bank_id
    from labels
    where is_closed and will_fail
),

candidates as (

    select
        periods.peer_group,
        periods.period,
        count(distinct failing.bank_id) filter (where failing.period <= periods.period) as training_events,
        count(distinct failing.bank_id) filter (
            where failing.period >= {{ quarters_after('periods.period', horizon) }}
        ) as test_events
    from periods
    inner join failing on periods.peer_group = failing.peer_group
    group by all

),

-- As near as can be to two thirds of the failures for training and one third for the test.
balanced as (

    select
        peer_group,
        arg_max(period, (least(training_events / 2, test_events), period)) as train_end
    from candidates
    where training_events >= {{ setting('failure_min_events', 'integer') }} and test_events > 0
    group by peer_group

),

chosen as (

    select
        peer_groups.peer_group,
        coalesce({{ setting('failure_train_end', 'date') }}, balanced.train_end, peer_groups.last_closed) as train_end
    from (
        select
            peer_group,
            max(period) filter (where is_closed) as last_closed
        from labels
        group by peer_group
    ) as peer_groups
    left join balanced on peer_groups.peer_group = balanced.peer_group

)

select
    peer_group,
    train_end,
    {{ quarters_after('train_end', horizon) }} as test_start,
    coalesce({{ setting('failure_test_end', 'date') }}, date '9999-12-31') as test_end
from chosen
