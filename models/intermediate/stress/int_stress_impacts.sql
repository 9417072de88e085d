{% set loans = [('loan_loss_rate', 'gross_loans', [
    ('corporate_loan_loss_rate', 'corporate_loans', [
        ('business_loan_loss_rate', 'business_loans', []),
        ('commercial_property_loss_rate', 'property_loans', [('construction_loss_rate', 'construction_loans', [])]),
    ]),
    ('household_loan_loss_rate', 'household_loans', [
        ('mortgage_loss_rate', 'residential_mortgages', []),
        ('consumer_loan_loss_rate', 'consumer_loans', [('credit_card_loss_rate', 'credit_card_loans', [])]),
    ]),
])] %}
{% set funding = [
    ('deposit_runoff', 'deposits', [
        ('insured_deposit_runoff', 'insured_deposits', []), ('uninsured_deposit_runoff', 'uninsured_deposits', []),
    ]),
    ('wholesale_runoff', 'wholesale_funding', []),
] %}
{% set shocks = '''
    loan_loss_rate corporate_loan_loss_rate business_loan_loss_rate commercial_property_loss_rate
    construction_loss_rate household_loan_loss_rate mortgage_loss_rate consumer_loan_loss_rate credit_card_loss_rate
    npl_increase npl_provision_rate npl_coverage securities_loss_rate rate_rise securities_duration depreciation
    exchange_rate_move rwa_loss_rate deposit_runoff insured_deposit_runoff uninsured_deposit_runoff wholesale_runoff
    outflow_increase earnings_offset provisions_offset tax_rate
'''.split() %}

with

scenarios as (

    select
        {% for shock in shocks %}
            max(value) filter (where shock = '{{ shock }}') as {{ shock }},
        {% endfor %}
        scenario
    from {{ ref('stress_assumptions') }}
    group by scenario

),

pairs as (

    select
        positions.* exclude (securities_duration),
        scenarios.* exclude (securities_duration),
        coalesce(positions.securities_duration, scenarios.securities_duration) as securities_duration,
        coalesce(positions.total_capital_base, positions.tier1_base, positions.cet1_base) as risk_weighted_assets,
        -- Loans that are bad already cannot turn bad.
        if(positions.nonperforming_loans is null, null, greatest(least(
            positions.nonperforming_loans * scenarios.npl_increase / 100,
            positions.gross_loans - positions.nonperforming_loans
        ), 0)) as new_bad_loans
    from {{ ref('stress_positions') }} as positions
    cross join scenarios

),

shocked as materialized (

    select
        *,
        [
            {{ tree_impacts(loans, 'loans_period') }},
            {{ impact(
                'npl_increase', 'new_bad_loans', 'new_bad_loans * npl_provision_rate / 100', ['nonperforming_loans'],
                'bad_loans_period'
            ) }},
            {{ impact(
                'npl_coverage', 'nonperforming_loans',
                'if(nonperforming_loans * npl_coverage / 100 < loan_loss_provisions, 0, '
                'nonperforming_loans * npl_coverage / 100 - loan_loss_provisions)',
                ['nonperforming_loans', 'loan_loss_provisions'], 'bad_loans_period'
            ) }}
        ] as credit,
        [{{ tree_impacts(funding, 'funding_period') }}] as withdrawals,
        -- Securities can lose no more than they are worth.
        if(securities_duration is null, if(securities = 0, 0, null), least(
            coalesce(rate_rise, 0) * securities_duration, 100 - coalesce(securities_loss_rate, 0)
        )) as rate_loss_rate,
        1 - (coalesce(securities_loss_rate, 0) + coalesce(rate_loss_rate, 0)) / 100 as price,
        if(risk_weighted_assets is null, coalesce(rwa_loss_rate, 0), 0) as rwa_points
    from pairs

),

-- A bank pays from cash, then sells what is held for sale, then what is held to maturity, at the shocked prices.
paid as materialized (

    select
        *,
        {{ loss_of('withdrawals') }} as outflow,
        greatest(deposit_runoff, insured_deposit_runoff, uninsured_deposit_runoff, wholesale_runoff) as run,
        price * afs_securities_fair_value as for_sale,
        cash + price * coalesce(afs_securities_fair_value + htm_securities_fair_value, securities) as means,
        case
            when not {{ exceeds('outflow', 'cash') }} then 0
            when outflow >= cash + for_sale then afs_loss
            else afs_loss * (outflow - cash) / for_sale
        end
        -- Selling any security that is held to maturity marks that whole book.
        + if({{ exceeds('outflow', 'cash + for_sale') }}, coalesce(htm_loss, 0), 0) as sale_loss
    from shocked

),

gross as materialized (

    select
        *,
        [
            {{ impact(
                'securities_loss_rate', 'securities', 'securities * securities_loss_rate / 100', ['securities'],
                'securities_period'
            ) }},
            {{ impact(
                'rate_rise', 'securities', 'securities * rate_loss_rate / 100', ['securities', 'securities_duration'],
                'securities_period'
            ) }}
        ] as market,
        [
            {{ impact(
                'depreciation', 'net_fx_position', '-net_fx_position * depreciation / 100', ['net_fx_position'],
                'fx_period'
            ) }},
            {{ impact(
                'exchange_rate_move', 'abs(net_fx_position)', 'abs(net_fx_position) * exchange_rate_move / 100',
                ['net_fx_position'], 'fx_period'
            ) }},
            {{ impact(
                'rwa_loss_rate', 'risk_weighted_assets', 'risk_weighted_assets * rwa_loss_rate / 100', [],
                'capital_period', points='rwa_points'
            ) }}
        ] as others,
        {{ impact(
            'run', 'outflow', 'sale_loss',
            ['cash', 'afs_securities_fair_value', 'afs_loss', 'htm_securities_fair_value', 'htm_loss'],
            'funding_period', is_whole=all_tested('withdrawals')
        ) }} as sales,
        -- All liquid assets are taken to be securities, which can only overstate the fall.
        round(
            if(lcr * least(price, 1) < paid_out, 0, lcr * least(price, 1) - paid_out)
            / (1 + coalesce(outflow_increase, 0) / 100), 9
        ) as stressed_lcr,
        {{ impact(
            'outflow_increase', 'net_cash_outflows', '0', ['lcr'], 'lcr_period', is_whole='stressed_lcr is not null'
        ) }} as squeeze,
        {{ impact(
            'earnings_offset', 'net_income', '-net_income * earnings_offset / 100', ['net_income'], 'income_period'
        ) }} as earnings,
        {{ impact(
            'provisions_offset', 'loan_loss_provisions',
            'if(loan_loss_provisions is null, null, -least(loan_loss_provisions * provisions_offset / 100, '
            ~ loss_of('credit') ~ '))',
            ['loan_loss_provisions'], 'bad_loans_period'
        ) }} as provisions
    from (
        select
            *,
            if(outflow = 0, 0, 100 * outflow / net_cash_outflows) as paid_out
        from paid
    )

),

before_tax as materialized (

    select
        *,
        credit || market || others || [sales, squeeze, earnings, provisions] as impacts,
        greatest({{ loss_of('impacts') }}, 0) as taxable_loss
    from gross

),

after_tax as materialized (

    select
        scenario,
        bank_id,
        list_filter(impacts || [{{ impact(
            'tax_rate', 'taxable_loss', '-taxable_loss * tax_rate / 100', [], 'null',
            points='-rwa_points * tax_rate / 100'
        ) }}], lambda impact: impact is not null) as impacts,
        flatten(list_transform(withdrawals, lambda impact: impact.missing_inputs))
        || if(outflow_increase > 0 and paid_out is null, ['net_cash_outflows'], []) as missing_funding,
        {{ all_tested('withdrawals') }} as is_outflow_known,
        outflow,
        if({{ exceeds('outflow', 'means') }}, outflow - means, 0) as unpaid,
        stressed_lcr,
        case
            when unpaid > 0 or (outflow_increase > 0 and stressed_lcr < 100) then true
            when {{ all_tested('[sales, squeeze] || if(run > 0 or outflow_increase > 0, market, [])') }} then false
        end as is_illiquid
    from before_tax

)

select
    * exclude (impacts),
    cast(generate_subscripts(impacts, 1) as integer) as step,
    unnest(impacts, recursive := true)
from after_tax
