{# The quarter in which a country's figure for `period` can first feed a warning. #}
{% macro published_in(period) -%}
    {{ quarters_after(period, setting('warning_publication_lag', 'integer')) }}
{%- endmacro %}


{# Whether that quarter had begun by as_of. #}
{% macro is_published(period) -%}
    date_trunc('quarter', {{ published_in(period) }}) <= {{ known_until() }}
{%- endmacro %}


{#
    Each country's indicators in every quarter: a value stands until the next, or until that is carry_quarters late.
    `indicators` has country, indicator, period and interval_quarters.
#}
{% macro carried_indicators(indicators) -%}
    select * exclude (age, lasts) replace ({{ quarters_after('period', 'age') }} as period)
    from (
        select *, unnest(range(lasts)) as age
        from (
            select
                *,
                least(
                    date_diff('quarter', period, lead(period) over (partition by country, indicator order by period)),
                    interval_quarters + {{ setting('carry_quarters', 'integer') }}
                ) as lasts
            from {{ indicators }}
        )
    )
{%- endmacro %}
