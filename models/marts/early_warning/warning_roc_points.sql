with

judged as (

    select
        target,
        unnest(performance, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    target,
    model,
    sample,
    unnest(roc, max_depth := 2)
from judged
order by all
