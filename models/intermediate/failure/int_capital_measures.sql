-- The baseline is the capital adequacy ratio. A peer group that hardly reports it falls back on equity to assets.
select
    reports.peer_group,
    if(
        2 * count(*) filter (where indicators.indicator = 'capital_adequacy_ratio')
        >= count(*) filter (where indicators.indicator = 'equity_to_assets'),
        'capital_adequacy_ratio',
        'equity_to_assets'
    ) as indicator
from {{ ref('int_bank_ratios') }} as indicators
inner join {{ ref('int_bank_reports') }} as reports on indicators.report_number = reports.report_number
where indicators.indicator in ('capital_adequacy_ratio', 'equity_to_assets') and indicators.value is not null
group by reports.peer_group
