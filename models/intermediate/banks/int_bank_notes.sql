with

safety as (select * from {{ ref('bank_safety') }}),

indicators as (select * from {{ ref('bank_indicators') }})

select
    'bank_safety' as subject,
    'No bank is rated. Add capital_adequacy_ratio, lcr, nsfr, leverage_ratio and combined_buffer, or the amounts '
    || 'behind them, to bank_figures/.' as message
where not exists (from safety)

union all

select
    'bank_safety' as subject,
    format('{:,} bank reports have no IIBS for lack of {}.', count(*), missing_ratios)
    || if(missing_ratios like '%surplus', ' The surplus needs combined_buffer or conservation_buffer.', '') as message
from safety
where missing_ratios is not null
group by missing_ratios

union all

select
    'bank_safety' as subject,
    format('{:,} bank reports have a combined buffer added up from components. ', count(*))
    || 'One that neither the bank nor its country gives counts as 0.' as message
from safety
where buffer_source = 'components'
having count(*) > 0

union all

select
    'bank_safety' as subject,
    format('{:,} bank reports are rated on an implausible figure; has_doubtful_input marks them.', count(*)) as message
from safety
where has_doubtful_input
having count(*) > 0

union all

select
    'bank_indicators' as subject,
    'No bank ratio is reported or can be computed. Add ratios or amounts to bank_figures/.' as message
where not exists (from indicators)

union all

select
    'bank_indicators' as subject,
    format('{:,} ratios are null, as their denominator is zero or negative: ', count(*))
    || {{ some('indicator') }} || '.' as message
from indicators
where value is null
having count(*) > 0
