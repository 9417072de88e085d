with

figures as not materialized (select * from {{ ref('bank_figures') }}),

identities as (select * from {{ ref('int_bank_identities') }}),

-- A buffer, a requirement or a flag is no return, and nor is a monthly LCR.
measures as (

    select
        measure,
        suffix(measure, '_buffer') or suffix(measure, '_requirement') as is_buffer,
        unit != 'flag' and not is_buffer as is_in_a_return,
        measure in ('lcr', 'high_quality_liquid_assets', 'net_cash_outflows') as is_of_the_lcr
    from {{ ref('measures') }}

),

filings as (

    select
        figures.bank_id,
        figures.period,
        bool_or(
            figures.is_whole_period and measures.is_in_a_return
            and not (measures.is_of_the_lcr and figures.frequency in ('monthly', 'daily'))
        ) as is_whole,
        bool_or(figures.is_census) as is_census,
        max(figures.reported_for) as reported_for,
        min({{ months_in('figures.frequency') }}) as months,
        min(figures.currency) as currency
    from figures
    inner join measures on figures.measure = measures.measure
    group by figures.bank_id, figures.period
    -- A buffer may be announced long before it applies, and must not make the bank's figures look old.
    qualify
        not bool_and(measures.is_buffer) or bool_and(bool_and(measures.is_buffer)) over (partition by figures.bank_id)

),

marks as (

    select
        bank_id,
        period,
        max(value) filter (where measure = 'total_assets') as total_assets,
        max(currency) filter (where measure = 'total_assets') as currency,
        max(value) filter (where measure = 'leverage_exposure') as leverage_exposure,
        max(value) filter (where measure = 'risk_weighted_assets') as risk_weighted_assets,
        bool_or(value > 0) filter (where measure = 'is_foreign_branch') as is_foreign_branch,
        bool_or(value > 0) filter (where measure = 'is_outside_sector') as is_outside_sector
    from figures
    where measure in (
            'total_assets', 'leverage_exposure', 'risk_weighted_assets', 'is_foreign_branch', 'is_outside_sector'
        )
    group by all

),

doubts as (

    select
        bank_id,
        period,
        list(regexp_replace(measure, '_ytd$', '') order by measure) as doubtful
    from figures
    where not is_plausible
    group by all

),

joined as (

    select
        filings.* exclude (currency),
        marks.* exclude (bank_id, period, currency),
        coalesce(marks.currency, filings.currency) as stated_currency,
        identities.* exclude (bank_id),
        doubts.doubtful
    from filings
    inner join identities using (bank_id)
    left join marks using (bank_id, period)
    left join doubts using (bank_id, period)

)

select
    cast(row_number() over (order by bank_number, period) - 1 as integer) as report_number,
    bank_number,
    bank_id,
    period,
    peer_group,
    country,
    is_whole,
    is_census,
    reported_for,
    months,
    doubtful,
    total_assets,
    leverage_exposure,
    risk_weighted_assets,
    -- Amounts that name no currency are in the register's, or else in the one that the bank named last, or first.
    coalesce(
        stated_currency,
        currency,
        last_value(stated_currency ignore nulls) over so_far,
        first_value(stated_currency ignore nulls) over ever
    ) as currency,
    {% for flag in ('is_foreign_branch', 'is_outside_sector') %}
        -- A census gives a bank's class each time. Elsewhere it stands, and the first one given holds before too.
        coalesce({{ flag }}, if(
            is_census,
            null,
            coalesce(last_value({{ flag }} ignore nulls) over so_far, first_value({{ flag }} ignore nulls) over ever)
        ), false) as {{ flag }},
    {% endfor %}
    lead(period) over so_far as next_period
from joined
window
    so_far as (partition by bank_number order by period),
    ever as (partition by bank_number order by period rows between unbounded preceding and unbounded following)
order by report_number
