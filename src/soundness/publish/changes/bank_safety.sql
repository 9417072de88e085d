-- A period is compared with its own last version if it was revised. A bank's newest period, if it is
-- new, is compared with the newest one that the last run had.
with

before as (
    select * from history.bank_safety
    where opened_by != $run_id and (valid_to is null or closed_by = $run_id)
),

opened as (
    select * from history.bank_safety
    where opened_by = $run_id

),

newest_before as (select bank_id, max(period) as period from before group by all),

compared as (
    select opened as fresh, if(revised.period is null, earlier, revised) as stale, opened.bank_id
    from opened
    left join newest_before on opened.bank_id = newest_before.bank_id
    left join before as revised on opened.bank_id = revised.bank_id and opened.period = revised.period
    left join before as earlier on opened.bank_id = earlier.bank_id and newest_before.period = earlier.period
    qualify
        revised.period is not null
        or (
            opened.period = max(opened.period) over (partition by opened.bank_id)
            and opened.period > coalesce(newest_before.period, '-infinity'::date)
        )
),

items as (
    select
        bank_id,
        fresh.country,
        fresh.period,
        stale.period as previous_period,
        unnest(['iibs', 'capital_rating', 'lcr_rating', 'nsfr_rating', 'leverage_rating', 'surplus_rating']) as item,
        unnest([stale.iibs, stale.capital_rating, stale.lcr_rating, stale.nsfr_rating, stale.leverage_rating, stale.surplus_rating]) as was,
        unnest([fresh.iibs, fresh.capital_rating, fresh.lcr_rating, fresh.nsfr_rating, fresh.leverage_rating, fresh.surplus_rating]) as is_now
    from compared
)

select
    $run_id as run_id,
    case
        when item != 'iibs' and is_now = 4 and was is distinct from 4 then 'new_breach'
        when is_now > was then 'downgrade'
        when is_now < was then 'upgrade'
    end as kind,
    bank_id,
    country,
    period,
    item,
    previous_period,
    format('{:g}', was) as old_value,
    format('{:g}', is_now) as new_value
from items
where kind is not null
