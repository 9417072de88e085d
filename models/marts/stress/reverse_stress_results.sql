{% set capital = regulated_ratios().split()[:4] %}

with

positions as (select * from {{ ref('stress_positions') }}),

runs as (
    select * from {{ ref('stress_results') }}
    where scenario = 'deposit_run' and (is_tested or is_illiquid or not was_below_minimum)
),

-- The capital above the nearest minimum.
cushions as (

    select
        *,
        list_min([
            {% for name in capital %}
                if({{ indicator_of(name) }} + {{ name }}_base is null, null, {
                    'amount': ({{ indicator_of(name) }} - {{ name }}_minimum) * {{ name }}_base / 100,
                    'ratio': '{{ indicator_of(name) }}'
                }){{ ',' if not loop.last }}
            {% endfor %}
        ]) as thinnest,
        coalesce(total_capital_base, tier1_base, cet1_base) as risk_weighted_assets
    from positions

),

-- Where a ratio lacks its denominator, or capital has fallen since it was given, only part of that is certain.
losses as (

    select
        *,
        least(
            {% for name in capital %}
                {% set least_base = 'least_risk_weighted_assets' if name == 'total_capital' else '0' %}
                if(
                    {{ name }}_base is null and {{ name }}_minimum > 0,
                    ({{ indicator_of(name) }} - {{ name }}_minimum) * coalesce({{ least_base }}, 0) / 100,
                    ({{ indicator_of(name) }} - {{ name }}_fall - {{ name }}_minimum) * {{ name }}_base / 100
                ),
            {% endfor %}
            thinnest.amount
        ) as certain_loss,
        case when is_below_minimum then 0 when certain_loss = thinnest.amount then certain_loss end as bearable_loss,
        case
            when cash + afs_securities_fair_value + afs_loss + htm_securities_fair_value + htm_loss is null then null
            when is_below_minimum or afs_loss > bearable_loss then 'capital'
            when afs_loss <= certain_loss and afs_loss + htm_loss > thinnest.amount then 'held_to_maturity'
            when afs_loss + htm_loss <= certain_loss then 'liquidity'
        end as run_limit,
        case
            when run_limit is null then null
            when is_below_minimum then 0
            when run_limit = 'capital' then cash + afs_securities_fair_value * bearable_loss / afs_loss
            when run_limit = 'held_to_maturity' then cash + afs_securities_fair_value
            else cash + afs_securities_fair_value + htm_securities_fair_value
        end as bearable_outflow
    from cushions

)

select
    losses.bank_id,
    losses.bank_name,
    losses.country,
    losses.period,
    losses.bearable_loss,
    if(losses.bearable_loss is null, null, losses.thinnest.ratio) as binding_ratio,
    {% for name, amount, base in (
        ('loan_loss_rate', 'bearable_loss', 'gross_loans'),
        ('deposit_runoff', 'bearable_outflow', 'deposits'),
        ('uninsured_deposit_runoff', 'bearable_outflow', 'uninsured_deposits'),
    ) %}
        case
            when losses.{{ amount }} + losses.{{ base }} is null then null
            when losses.is_below_minimum then 0
            when losses.{{ amount }} >= losses.{{ base }} then 100
            else 100 * losses.{{ amount }} / losses.{{ base }}
        end as {{ name }},
    {% endfor %}
    case
        when losses.is_below_minimum then 0
        when losses.risk_weighted_assets is not null then 100 * losses.bearable_loss / losses.risk_weighted_assets
        when losses.leverage_ratio is null or losses.leverage_minimum = 0 or losses.risk_density is not null
            then least(
                    {% for name in capital[:3] %}
                        losses.{{ indicator_of(name) }} - losses.{{ name }}_minimum,
                    {% endfor %}
                    (losses.leverage_ratio - losses.leverage_minimum) / losses.risk_density
                )
    end as rwa_loss_rate,
    if(losses.lcr < 100, 0, losses.lcr - 100) as outflow_increase,
    losses.bearable_outflow,
    losses.run_limit,
    runs.is_failing as fails_deposit_run,
    losses.is_below_minimum,
    losses.unchecked_minimums,
    losses.currency,
    least(losses.capital_period, losses.loans_period, losses.funding_period, losses.lcr_period) as figures_period,
    losses.is_overdue,
    losses.has_doubtful_input,
    losses.is_simulated
from losses
left join runs on losses.bank_id = runs.bank_id
order by losses.bank_id
