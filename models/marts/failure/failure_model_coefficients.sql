with

fitted as (

    select
        peer_group,
        model,
        unnest(coefficients, max_depth := 2)
    from {{ ref('fit_failure_models') }}

),

published as (

    select
        models.peer_group,
        published.model,
        published.term,
        published.coefficient as estimate
    from {{ ref('published_models') }} as published
    inner join {{ ref('failure_models') }} as models on published.model = models.model

)

select * rename (lower as clipped_below, upper as clipped_above) from fitted
union all by name
select * from published
order by peer_group, model, term
