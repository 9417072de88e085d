with

fitted as (

    select
        target,
        unnest(signals, max_depth := 2)
    from {{ ref('fit_warning_models') }}

),

labels as (select * from {{ ref('int_warning_labels') }})

select
    fitted.*,
    labels.is_pre_crisis,
    case
        when fitted.is_trained_on then null
        when fitted.model = 'reference' and labels.is_pre_crisis is not null
            then if(labels.sample = 'out_of_time', 'out_of_time', 'validation')
        else labels.sample
    end as sample
from fitted
inner join labels using (target, country, period)
