with

fitted as (

    select * from {{ fit_output(
        'fit_failure_models', 'coefficients',
        peer_group='varchar', model='varchar', term='varchar', estimate='double', std_error='double', p_value='double',
        median='double', spread='double', lower='double', upper='double'
    ) }}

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
