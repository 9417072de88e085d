select
    scenario,
    shock,
    value,
    source
from {{ ref('stress_scenarios') }}
order by scenario, shock
