with

identities as (select * from {{ ref('int_bank_identities') }}),

-- Expenses and interest only add up within a year. Net income mostly does, and serves where they are missing.
witnesses (place, measure) as (
    values
    (1, 'noninterest_expense_ytd'), (2, 'interest_expense_ytd'), (3, 'interest_income_ytd'), (4, 'net_income_ytd')
),

cumulative as (

    select
        bank_id,
        measure,
        currency,
        period,
        {{ month_number('reported_for') }} as month_number,
        value,
        measure != 'net_income_ytd' as never_falls
    from {{ ref('bank_figures') }}
    inner join witnesses using (measure)
    where value > 0
    qualify witnesses.place = min(witnesses.place) over (partition by bank_id)

),

steps as (

    select
        *,
        lag(month_number) over series as earlier_month,
        value < lag(value) over series as falls
    from cumulative
    window series as (partition by bank_id, currency order by period)
    qualify earlier_month is not null

),

candidates as (

    select
        bank_id,
        (month_number - 1) % 12 + 1 as year_end
    from cumulative
    union
    select
        bank_id,
        coalesce(fiscal_year_end, 12) as year_end
    from identities

),

placed as (

    select
        steps.*,
        candidates.year_end,
        (steps.month_number - candidates.year_end - 1) // 12 = (steps.earlier_month - candidates.year_end - 1) // 12
            as is_within_a_year,
        (steps.month_number - candidates.year_end - 1) % 12 < (steps.earlier_month - candidates.year_end - 1) % 12
            as should_fall
    from steps
    inner join candidates on steps.bank_id = candidates.bank_id

),

judged as (

    select
        bank_id,
        year_end,
        bool_or(never_falls) as never_falls,
        count(*) filter (where if(is_within_a_year, falls, should_fall and not falls)) as misfits,
        count(*) filter (where should_fall and falls) as restarts,
        count(*) filter (where if(is_within_a_year, falls and never_falls, should_fall and not falls)) as doubts,
        list(period order by period) filter (where is_within_a_year and falls and never_falls) as fell_in
    from placed
    group by all

),

-- Another month replaces December only if it alone fits, and December clearly does not.
detected as (

    select
        other.bank_id,
        min(other.year_end) as year_end
    from judged as other
    inner join judged as december on other.bank_id = december.bank_id and december.year_end = 12
    where
        december.misfits - 2 * other.misfits >= if(other.never_falls, 2, 3)
        and other.restarts > 2 * other.misfits
    group by other.bank_id
    having count(*) = 1

),

chosen as (

    select
        identities.bank_id,
        coalesce(identities.fiscal_year_end, detected.year_end, 12) as year_end,
        identities.fiscal_year_end is not null as is_declared,
        identities.fiscal_year_end is null and detected.year_end is not null as is_detected
    from identities
    left join detected on identities.bank_id = detected.bank_id

)

select
    chosen.*,
    judged.fell_in,
    -- Sums that run on past the year's end, or fall before it, put it in doubt unless they mostly start again there
    -- or fit every other month worse.
    chosen.is_declared
    or coalesce(
        judged.misfits < (
            select min(other.misfits) from judged as other
            where other.bank_id = chosen.bank_id and other.year_end != chosen.year_end
        ),
        false
    )
    or coalesce(judged.doubts = 0 or judged.restarts > if(judged.never_falls, judged.doubts, 0), true) as is_settled
from chosen
left join judged using (bank_id, year_end)
