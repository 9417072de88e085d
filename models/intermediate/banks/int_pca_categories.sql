{% set capital = regulated_ratios().split()[:4] %}

with

filed as not materialized (

    select * from {{ ref('int_regulated_ratios') }}
    where coalesce({{ capital | join(', ') }}, tangible_equity) is not null

),

-- A partial report is read with the last known values of the ratios that it leaves out.
carried as materialized (

    select
        {% for name in capital + ['tangible_equity'] %}
            max({{ name }}) as {{ name }},
        {% endfor %}
        report_number,
        min(period) as period
    from (
        {% for name in capital %}
            select
                filed.report_number,
                earlier.{{ name }},
                {{ 'earlier.tangible_equity,' if name == 'leverage' }}
                earlier.period
            from filed
            inner join filed as earlier on filed.{{ name }}_report = earlier.report_number
            where
                filed.{{ name }} is null and earlier.{{ name }} is not null
                and not {{ is_lapsed('earlier.period', 'filed.period') }}
            {{ 'union all by name' if not loop.last }}
        {% endfor %}
    )
    group by report_number

),

ratios as not materialized (

    select
        filed.* replace (
            {% for name in capital + ['tangible_equity'] %}
                coalesce(filed.{{ name }}, carried.{{ name }}) as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        coalesce(carried.period, filed.period) as figures_period
    from filed
    left join carried on filed.report_number = carried.report_number

),

categories as (

    select
        places.country,
        places.period,
        categories.* exclude (jurisdiction, valid_from, valid_to, source)
    from {{ ref('int_rules_in_force') }} as places
    inner join {{ ref('pca_categories') }} as categories
        on categories.jurisdiction in (places.country, places.jurisdiction)
            and {{ is_in_force('categories', 'places.period') }}

),

worse as (

    select
        ratios.report_number,
        arg_max(categories.category, categories.severity) as category,
        max(categories.severity) as severity
    from ratios
    inner join categories on ratios.country = categories.country and ratios.period = categories.period
    where
        ratios.tangible_equity <= categories.tangible_equity_up_to
        {% for name in capital %}
            or ratios.{{ name }} < categories.{{ name }}_below
        {% endfor %}
    group by ratios.report_number

)

-- One ratio can put a bank below adequate. The two best categories need a leverage and a risk-based ratio.
select
    ratios.report_number,
    coalesce(worse.category, best.category) as pca_category,
    ratios.figures_period
from ratios
inner join categories as best on ratios.country = best.country and ratios.period = best.period and best.severity = 1
inner join {{ ref('int_bank_reports') }} as reports on ratios.report_number = reports.report_number
left join worse on ratios.report_number = worse.report_number
where
    not reports.is_foreign_branch and not reports.is_outside_sector
    and (worse.severity > 2 or ratios.is_community_bank or ratios.leverage + ratios.total_capital is not null)
