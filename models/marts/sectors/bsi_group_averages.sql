with

bsi as (select * from {{ ref('banking_stability_index') }}),

members as (

    select
        reporting_group,
        country
    from {{ ref('reporting_groups') }}
    union
    select
        peer_group as reporting_group,
        country
    from {{ ref('countries') }}

)

select
    members.reporting_group,
    bsi.period,
    {% for column in ('capital_adequacy', 'asset_quality', 'earnings', 'liquidity', 'bsi') %}
        avg(bsi.{{ column }}) as {{ column }},
    {% endfor %}
    count(*) as countries
from bsi
inner join members on bsi.country = members.country
group by all
order by members.reporting_group, bsi.period
