-- The baseline is the capital adequacy ratio. A peer group that hardly reports it falls back on equity to assets.
select
    banks.peer_group,
    if(
        2 * count(*) filter (where indicators.indicator = 'capital_adequacy_ratio')
        >= count(*) filter (where indicators.indicator = 'equity_to_assets'),
        'capital_adequacy_ratio',
        'equity_to_assets'
    ) as indicator
from {{ ref('bank_indicators') }} as indicators
inner join {{ ref('banks') }} as banks on indicators.bank_id = banks.bank_id
where indicators.indicator in ('capital_adequacy_ratio', 'equity_to_assets') and indicators.value is not null
group by banks.peer_group
