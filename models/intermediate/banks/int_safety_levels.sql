with levels as (select * from {{ ref('safety_levels') }})

select
    sums.total / 5 as iibs,
    arg_min(levels.safety_level, levels.iibs_up_to) as safety_level,
    (select arg_max(worst.safety_level, worst.iibs_up_to) from levels as worst) as worst_level
from range(5, 21) as sums (total)
inner join levels on sums.total / 5 <= levels.iibs_up_to
group by sums.total
