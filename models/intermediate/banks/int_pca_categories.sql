with

ratios as not materialized (select * from {{ ref('int_regulated_ratios') }}),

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
        {% for name in ('total_capital', 'tier1', 'cet1', 'leverage') %}
            or ratios.{{ name }} < categories.{{ name }}_below
        {% endfor %}
    group by ratios.report_number

)

-- One ratio can put a bank below adequate. The two best categories need a leverage and a risk-based ratio.
select
    ratios.report_number,
    coalesce(worse.category, best.category) as pca_category
from ratios
inner join categories as best on ratios.country = best.country and ratios.period = best.period and best.severity = 1
inner join {{ ref('int_bank_reports') }} as reports on ratios.report_number = reports.report_number
left join worse on ratios.report_number = worse.report_number
where
    not reports.is_foreign_branch and not reports.is_outside_sector
    and (worse.severity > 2 or ratios.is_community_bank or ratios.leverage + ratios.total_capital is not null)
