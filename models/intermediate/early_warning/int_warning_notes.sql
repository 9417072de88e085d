with

series as (
    select * from {{ ref('int_warning_series') }}
    where measure = 'credit_to_gdp'
),

gaps as (select * from {{ ref('credit_gap') }}),

signals as (select * from {{ ref('current_warnings') }}),

performance as (select * from {{ ref('warning_model_performance') }}),

targets as (select * from {{ ref('int_warning_targets') }}),

with_holes as (

    select
        country,
        measure
    from {{ ref('int_gap_series') }}
    group by all
    having count(*) <= max(quarter_number) - min(quarter_number)

)

select
    'financial_cycles' as subject,
    problem || ', which these lack: ' || {{ some("country || ' ' || measure") }} || '.' as message
from {{ ref('fit_cycles') }}
where problem is not null
group by problem

union all

select
    'warning_signals' as subject,
    unnest(notes) as message
from {{ ref('fit_warning_search') }}

union all

select
    'credit_gap' as subject,
    'No country has credit_to_gdp, or total_credit and nominal_gdp. Add them to country_figures/.' as message
where not exists (from series)

union all

select
    'credit_gap' as subject,
    'A gap needs more than ' || {{ setting('credit_gap_burn_in', 'integer') }} || ' quarterly values of credit_to_gdp, '
    || 'which these lack: ' || {{ some('country') }} || '.' as message
from series
anti join gaps using (country)
having count(*) > 0

union all

select
    'credit_gap' as subject,
    'The trend steps over missing quarters in ' || {{ some("country || ' ' || measure") }} || '.' as message
from with_holes
having count(*) > 0

union all

select
    'warning_signals' as subject,
    'No country has a series of warning_candidates, so the early-warning tables are empty. Add credit, price or '
    || 'market series to country_figures/, and crises/.' as message
where not exists (from targets)

union all

select
    'warning_signals' as subject,
    'These countries lack a series of the ' || fitted.model || ' for ' || fitted.target || ' (' || fitted.indicators
    || ') and get no signal from it: ' || {{ some('members.country') }} || '.' as message
from performance as fitted
inner join {{ ref('int_country_targets') }} as members on fitted.target = members.target
anti join signals on members.country = signals.country and fitted.model = signals.model
where fitted.sample = 'training'
group by fitted.target, fitted.model, fitted.indicators

union all

select
    'warning_model_performance' as subject,
    'For ' || target || ', ' || {{ some('model') }} || ' cannot be judged out of time, as the years after training '
    || 'lack pre-crisis or calm quarters. The training figures flatter.' as message
from performance
anti join (
    from performance
    where sample = 'out_of_time'
) as later
    using (target, model)
group by target

union all

select
    'warning_model_performance' as subject,
    'The stability index behind ' || {{ some('targets.target') }} || ' rests on a failure model that learnt from '
    || 'events after the warning models'' training, so their test is not wholly out of time. Move failure_train_end '
    || 'earlier.' as message
from targets
inner join {{ ref('countries') }} as countries on targets.country = countries.country
inner join {{ ref('int_failure_splits') }} as splits on countries.peer_group = splits.peer_group
where targets.is_own and splits.test_start > targets.train_end
having count(*) > 0

union all

select
    'mmsm_regimes' as subject,
    'The EM for ' || target || ' stopped at its limit of steps before converging.' as message
from {{ ref('mmsm_regimes') }}
where not is_converged
