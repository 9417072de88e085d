{{ config(materialized='view') }}

select
    indicators.* replace (indicators.index_value as value, indicators.index_value is null as is_worst),
    countries.peer_group
from {{ ref('sector_indicators') }} as indicators
inner join {{ ref('countries') }} as countries on indicators.country = countries.country
where indicators.is_representative
