-- A country goes by its own target if models could be fitted to that, and otherwise by its peer group's.
select
    country,
    arg_max(target, is_own) as target
from {{ ref('int_warning_targets') }}
where
    not is_own
    or target in (
        select results.target from {{ ref('warning_search_results') }} as results
        where results.search_rank is not null
    )
group by country
