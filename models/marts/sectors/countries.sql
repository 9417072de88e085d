with

iso_countries as (select * from {{ ref('iso_countries') }}),

peer_groups as (select * from {{ ref('peer_groups') }}),

spelt as (

    select
        country,
        min(name) filter (where len(name) > 3) as country_name,
        bool_or(is_aggregate) as is_aggregate
    from {{ ref('country_names') }}
    group by country

),

present as (

    select country from {{ ref('country_series') }}
    union
    select country from {{ ref('crises') }}
    union
    select country from {{ ref('banks') }}
    where country is not null

)

select
    present.country,
    coalesce(peer_groups.country_name, iso_countries.country_name, spelt.country_name, present.country) as country_name,
    iso_countries.alpha_3,
    coalesce(peer_groups.peer_group, 'all') as peer_group,
    coalesce(peer_groups.is_simulated, false) as is_simulated,
    coalesce(spelt.is_aggregate, false) as is_aggregate
from present
left join iso_countries on present.country = iso_countries.country
left join spelt on present.country = spelt.country
left join peer_groups on present.country = peer_groups.country
order by present.country
