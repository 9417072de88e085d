with

variables as (

    select
        peer_group,
        unnest(variables, max_depth := 2)
    from {{ ref('fit_failure_models') }}

)

select
    peer_group,
    term,
    distressed_mean,
    healthy_mean,
    mean_ratio,
    coefficient is not null as is_selected,
    standardised as standardised_coefficient,
    coefficient,
    p_value,
    tolerance
from variables
order by peer_group, term
