with

latest as (

    select * from {{ ref('int_current_scores') }}
    where model in ('combined', 'combined_refit', 'reference')

),

contributions as (

    select
        report_number,
        cast(model as varchar) as model,
        unnest(contributions, max_depth := 2)
    from {{ ref('fit_failure_scores') }}
    where contributions is not null

    union all

    select
        report_number,
        'reference' as model,
        feature,
        if(isfinite(value), value, null) as value,
        contribution
    from {{ ref('int_reference_points') }}
    semi join latest using (report_number)
    where is_main

)

select
    latest.bank_id,
    latest.period,
    latest.model,
    contributions.feature,
    contributions.value,
    contributions.contribution
from latest
inner join contributions using (report_number, model)
order by latest.bank_id asc, latest.model asc, contributions.contribution desc, contributions.feature asc
