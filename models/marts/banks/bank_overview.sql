with

banks as (select * from {{ ref('banks') }}),

safety as (select * from {{ ref('bank_safety') }}),

assets as (
    select * from {{ ref('bank_figures') }}
    where measure = 'total_assets'
),

watch_list as (select * from {{ ref('watch_list') }})

select
    banks.bank_id,
    banks.bank_name,
    banks.country,
    banks.last_period as period,
    -- Half a year of slack keeps in the banks that report later or less often than others.
    banks.last_period >= {{ quarters_after('max(banks.last_period) over (partition by banks.country)', -2) }}
    and banks.ended_on is null as is_active,
    banks.is_simulated,
    assets.value as total_assets,
    safety.iibs,
    safety.safety_level,
    safety.strict_safety_level,
    safety.weakest_ratio,
    safety.capital_adequacy_ratio,
    safety.has_breach,
    safety.has_doubtful_input,
    watch_list.probability,
    watch_list.risk_rank,
    watch_list.peer_percentile
from banks
left join safety on banks.bank_id = safety.bank_id and banks.last_period = safety.period
left join assets on banks.bank_id = assets.bank_id and banks.last_period = assets.period
left join watch_list on banks.bank_id = watch_list.bank_id
order by banks.bank_id
