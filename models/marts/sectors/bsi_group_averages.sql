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

),

periods as (select distinct period from bsi),

-- A member is expected for as long as its last index has not lapsed.
expected as (

    select
        members.reporting_group,
        periods.period,
        count(distinct bsi.country) as countries
    from bsi
    inner join members on bsi.country = members.country
    inner join periods
        on bsi.period <= periods.period and not {{ is_lapsed('bsi.period', 'periods.period') }}
    group by all

)

select
    members.reporting_group,
    bsi.period,
    {% for column in ('capital_adequacy', 'asset_quality', 'earnings', 'liquidity', 'bsi') %}
        avg(bsi.{{ column }}) as {{ column }},
    {% endfor %}
    count(*) as countries,
    max(expected.countries) as countries_expected
from bsi
inner join members on bsi.country = members.country
inner join expected on members.reporting_group = expected.reporting_group and bsi.period = expected.period
group by all
order by members.reporting_group, bsi.period
