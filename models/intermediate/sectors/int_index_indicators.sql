select indicator from {{ ref('int_index_definitions') }}
union
select indicator from {{ ref('ssi_indicators') }}
