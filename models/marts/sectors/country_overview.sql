with

countries as (
    select * from {{ ref('countries') }}
    where not is_aggregate
),

bsi as (

    select * from {{ ref('banking_stability_index') }}
    qualify period = max(period) over (partition by country)

),

-- The latest of a country's recent periods in which the most peers are ranked with it.
ranks as (

    select ranked.* from {{ ref('banking_stability_index') }} as ranked
    inner join bsi on ranked.country = bsi.country
    where ranked.bsi_rank is not null and not {{ is_lapsed('ranked.period', 'bsi.period') }}
    qualify
        row_number() over (partition by ranked.country order by ranked.countries_ranked desc, ranked.period desc) = 1

),

changes as (

    select
        country,
        period,
        max(previous_period) as previous_period,
        max(index_change) as index_change,
        min(same_banks_share) as same_banks_share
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
        string_agg(model, ', ' order by model) filter (where is_on and verdict = 'supported') as models_on
    from (from {{ ref('current_warnings') }} qualify period = max(period) over (partition by country))
    group by country

),

headlines as (
    select * from {{ ref('current_warnings') }}
    where is_headline
),

banks as (

    select
        country,
        count(*) as active_banks,
        count(*) filter (where has_breach) as banks_in_breach,
        count(*) filter (where is_overdue) as overdue_banks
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
    ranks.bsi_rank,
    changes.index_change as bsi_change,
    changes.previous_period as bsi_previous_period,
    gaps.period as gap_period,
    gaps.gap,
    gaps.buffer_guide,
    warnings.period as warning_period,
    warnings.models_on as warnings_on,
    coalesce(banks.active_banks, 0) as active_banks,
    coalesce(banks.banks_in_breach, 0) as banks_in_breach,
    coalesce(banks.overdue_banks, 0) as overdue_banks,
    ranks.period as rank_period,
    ranks.countries_ranked,
    changes.same_banks_share,
    bsi.has_doubtful_input,
    case
        when headlines.is_on is null then 'unknown'
        when headlines.is_old then 'old'
        else if(headlines.is_on, 'on', 'off')
    end as warning_status,
    headlines.model as warning_model,
    headlines.data_period as warning_data_period
from countries
left join bsi on countries.country = bsi.country
left join ranks on countries.country = ranks.country
left join changes on bsi.country = changes.country and bsi.period = changes.period
left join gaps on countries.country = gaps.country
left join warnings on countries.country = warnings.country
left join headlines on countries.country = headlines.country
left join banks on countries.country = banks.country
order by countries.country
