select
    measure,
    label,
    level,
    unit,
    safer_when
from {{ ref('measures') }}
order by measure
