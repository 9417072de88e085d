with

crises as (

    select
        crises.*,
        countries.peer_group,
        crises.covered_until is not null as is_publishers
    from {{ ref('crises') }} as crises
    inner join {{ ref('countries') }} as countries on crises.country = countries.country

),

-- Your own list does not say when it begins. Before the run-up to its first crisis, its silence proves nothing.
own_starts as (

    select
        peer_group,
        {{ quarters_after(quarter_end('min(start_date)'), '-' ~ setting('warning_horizon_to', 'integer')) }}
            as first_period
    from crises
    where not is_publishers
    group by peer_group

)

select
    crises.country,
    max(crises.covered_until) as covered_until,
    count(crises.start_date) as crises,
    not bool_or(crises.is_publishers) and max(own_starts.first_period) is not null
    and {{ setting('warning_sample_start', 'date') }} is null as is_start_assumed,
    case
        when bool_or(crises.is_publishers) then {{ setting('published_crises_start', 'date') }}
        else coalesce(
                {{ setting('warning_sample_start', 'date') }},
                max(own_starts.first_period),
                {{ setting('published_crises_start', 'date') }}
            )
    end as covered_from
from crises
left join own_starts on crises.peer_group = own_starts.peer_group
group by crises.country
