select
    entity as bank_id,
    name as bank_name,
    country,
    as_of
from {{ source('inputs', 'bank_figures_entities') }}
