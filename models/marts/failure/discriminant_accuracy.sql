with

accuracy as (

    select
        peer_group,
        unnest(accuracy, max_depth := 2)
    from {{ ref('fit_failure_models') }}

)

select
    peer_group,
    validation,
    pairs,
    distressed as distressed_accuracy,
    healthy as healthy_accuracy,
    total as total_accuracy,
    {{ setting('failure_lda_sample', 'varchar') }} as chosen_report
from accuracy
order by peer_group, validation
