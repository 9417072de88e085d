select
    entity as bank_id,
    name as bank_name,
    country,
    as_of
from {{ taken_in('bank_figures_entities') }}
