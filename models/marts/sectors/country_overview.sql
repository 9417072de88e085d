with

countries as (
    select * from {{ ref('countries') }}
    where not is_aggregate
),

bsi as (

    select * from {{ ref('banking_stability_index') }}
    qualify period = max(period) over (partition by country)

),

changes as (

    select
        country,
        period,
        max(previous_period) as previous_period,
        max(index_change) as index_change
    from {{ ref('index_changes') }}
    where index_name = 'bsi'
    group by all

),

gaps as (

    select * from {{ ref('credit_gap') }}
    qualify period = max(period) over (partition by country)

),

warnings as (

    select
        country,
        max(period) as period,
        string_agg(model, ', ' order by model) filter (where is_on) as models_on
    from (from {{ ref('current_warnings') }} qualify period = max(period) over (partition by country))
    group by country

),

banks as (

    select
        country,
        count(*) as active_banks,
        count(*) filter (where has_breach) as banks_in_breach
    from {{ ref('bank_overview') }}
    where is_active
    group by country

)

select
    countries.country,
    countries.country_name,
    countries.peer_group,
    countries.is_simulated,
    bsi.period as bsi_period,
    bsi.bsi,
    bsi.bsi_rank,
    changes.index_change as bsi_change,
    changes.previous_period as bsi_previous_period,
    gaps.period as gap_period,
    gaps.gap,
    gaps.buffer_guide,
    warnings.period as warning_period,
    warnings.models_on as warnings_on,
    coalesce(banks.active_banks, 0) as active_banks,
    coalesce(banks.banks_in_breach, 0) as banks_in_breach
from countries
left join bsi on countries.country = bsi.country
left join changes on bsi.country = changes.country and bsi.period = changes.period
left join gaps on countries.country = gaps.country
left join warnings on countries.country = warnings.country
left join banks on countries.country = banks.country
order by countries.country
