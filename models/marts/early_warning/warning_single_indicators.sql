select
    target,
    indicator,
    sample,
    * exclude (target, indicator, sample)
from {{ judged_output('singles', indicator='varchar') }}
order by target, indicator, sample
