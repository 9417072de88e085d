{{ config(materialized='view') }}

select
    indicators.*,
    countries.peer_group
from {{ ref('sector_indicators') }} as indicators
inner join {{ ref('countries') }} as countries on indicators.country = countries.country
where indicators.is_representative
