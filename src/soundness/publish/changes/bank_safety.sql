-- Each rating that is new for a period is compared with the last one known before that period, so it does not matter
-- how the filings were split over nights. A revised one is compared with its own last version.
with

items as (
    select
        bank_id,
        country,
        period,
        valid_to is null as is_current,
        opened_by != $run_id as was_current,
        unnest([
            'iibs', 'capital_rating', 'lcr_rating', 'nsfr_rating', 'leverage_rating', 'surplus_rating', 'negative_capital'
        ]) as item,
        unnest([
            position_iibs, capital_rating, lcr_rating, nsfr_rating, leverage_rating, surplus_rating,
            has_negative_capital::double
        ]) as value,
        iibs is null as has_carried_iibs
    from history.bank_safety
    semi join (from history.bank_safety where $run_id in (opened_by, closed_by)) using (bank_id)
    where valid_to is null or closed_by = $run_id
),

steps as (
    select
        *,
        lag(value) over series as previous_value,
        lag(period) over series as previous_period
    from (
        select *, true as is_now from items where is_current
        union all
        select *, false as is_now from items where was_current
    )
    where value is not null
    window series as (partition by is_now, bank_id, item order by period)
),

compared as (
    select
        now.*,
        now.item = 'negative_capital' or (now.item = 'iibs' and now.has_carried_iibs) as is_carried,
        -- A carried value that a fuller filing replaces was never this period's own.
        coalesce(now.value != before.value, false) and not (
            (now.item = 'negative_capital' or (now.item = 'iibs' and before.has_carried_iibs))
            and before.value is not distinct from now.previous_value
        ) as is_revised,
        if(is_revised, before.value, now.previous_value) as was,
        if(is_revised, now.period, now.previous_period) as was_for
    from steps as now
    left join steps as before
        on not before.is_now and now.bank_id = before.bank_id and now.item = before.item and now.period = before.period
    where
        now.is_now
        and (
            now.value is distinct from before.value
            -- A late or corrected filing for an earlier period can show that this one was a change after all.
            or (now.value = 4 and now.item != 'iibs' and before.previous_value = 4 and now.previous_value != 4)
            or (
                now.previous_period is distinct from before.previous_period
                and sign(now.value - now.previous_value) is distinct from sign(before.value - before.previous_value)
                and not (now.value = 4 and now.item != 'iibs' and before.previous_value is null)
            )
        )
        -- What is only carried from the period before is listed there, if that period changed too.
        and not (
            is_carried and now.value is not distinct from now.previous_value
            and (now.previous_value, now.previous_period) is distinct from (before.previous_value, before.previous_period)
        )
),

-- Where the latest period is withdrawn, the one before it stands again.
uncovered as (
    select now.*, before.value as was, before.period as was_for
    from (from steps where is_now qualify period = max(period) over (partition by bank_id, item)) as now
    inner join (from steps where not is_now qualify period = max(period) over (partition by bank_id, item)) as before
        on now.bank_id = before.bank_id and now.item = before.item and now.period < before.period
    anti join compared on now.bank_id = compared.bank_id and now.item = compared.item and now.period = compared.period
)

select
    $run_id as run_id,
    case
        when item != 'iibs' and value = if(item = 'negative_capital', 1, 4) and was is distinct from value then 'new_breach'
        when value > was then 'downgrade'
        when value < was then 'upgrade'
    end as kind,
    bank_id,
    country,
    period,
    item,
    was_for as previous_period,
    if(item = 'negative_capital', (was = 1)::varchar, format('{:g}', was)) as old_value,
    if(item = 'negative_capital', (value = 1)::varchar, format('{:g}', value)) as new_value
from (from compared union all by name from uncovered)
where kind is not null
