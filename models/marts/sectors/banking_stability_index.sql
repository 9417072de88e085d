with

indices as (
    select * from {{ ref('composite_indices') }}
    where index_name = 'bsi'
),

components as (
    select * from {{ ref('index_components') }}
    where index_name = 'bsi'
)

select
    indices.country,
    indices.period,
    indices.peer_group,
    {% for category in ('capital_adequacy', 'asset_quality', 'earnings', 'liquidity') %}
        max(components.score) filter (where components.category = '{{ category }}') as {{ category }},
    {% endfor %}
    indices.value as bsi,
    indices.index_rank as bsi_rank,
    indices.countries_ranked,
    indices.coverage,
    indices.has_doubtful_input
from indices
inner join components on indices.country = components.country and indices.period = components.period
group by all
order by indices.country, indices.period
