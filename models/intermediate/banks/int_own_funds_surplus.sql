{% set parts = ['combined', 'conservation', 'countercyclical', 'systemic_risk', 'gsii', 'osii'] %}

with

capital as (
    select * from {{ ref('bank_indicators') }}
    where indicator = 'capital_adequacy_ratio'
),

banks as (select * from {{ ref('banks') }}),

bank_buffers as (
    select * from {{ ref('bank_figures') }}
    where measure like '%_buffer'
),

country_buffers as (
    select * from {{ ref('country_series') }}
    where measure like '%_buffer'
),

own as (

    select
        bank_id,
        period,
        {% for part in parts %}
            max(value) filter (where measure = '{{ part }}_buffer') as {{ part }},
        {% endfor %}
        bool_and(is_plausible) as is_plausible
    from bank_buffers
    group by all

),

country_changes as (

    select
        country,
        {% for part in parts %}
            max(value) filter (where measure = '{{ part }}_buffer') as {{ part }},
        {% endfor %}
        period
    from country_buffers
    group by all

),

-- A country's rate stays in force until it gives another.
defaults as (

    select
        country,
        {% for part in parts %}
            last_value({{ part }} ignore nulls) over (partition by country order by period) as {{ part }},
        {% endfor %}
        period
    from country_changes

),

resolved as (

    select
        capital.bank_id,
        capital.period,
        capital.value as capital_adequacy_ratio,
        capital.is_plausible and coalesce(own.is_plausible, true) as is_plausible,
        own.combined as reported,
        defaults.combined as country_default,
        coalesce(own.conservation, defaults.conservation)
        + coalesce(own.countercyclical, defaults.countercyclical, 0)
        + coalesce(own.systemic_risk, defaults.systemic_risk, 0)
        + greatest(coalesce(own.gsii, defaults.gsii, 0), coalesce(own.osii, defaults.osii, 0)) as from_components
    from capital
    inner join banks on capital.bank_id = banks.bank_id
    asof left join defaults on banks.country = defaults.country and capital.period >= defaults.period
    left join own on capital.bank_id = own.bank_id and capital.period = own.period

)

select
    bank_id,
    period,
    coalesce(reported, from_components, country_default) as combined_buffer,
    case
        when reported is not null then 'reported'
        when from_components is not null then 'components'
        else 'country_default'
    end as buffer_source,
    capital_adequacy_ratio - {{ setting('minimum_capital_ratio', 'double') }} - combined_buffer as value,
    is_plausible
from resolved
where combined_buffer is not null
