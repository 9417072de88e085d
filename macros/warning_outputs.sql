{# One of the outputs of fit_warning_models that judge a signal, with the figures that they all have. #}
{% macro judged_output(output) -%}
    {{ fit_output(
        'fit_warning_models', output, **dict(
            kwargs, target='varchar', sample='varchar', observations='bigint', events='bigint', episodes='bigint',
            auroc='double', auroc_sd='double', psauroc='double', psauroc_tpr_from='double', psauroc_tpr_to='double',
            threshold='double', tpr='double', fpr='double', usefulness='double', episodes_signalled='bigint',
            lead_quarters='double'
        )
    ) }}
{%- endmacro %}


{# One of its outputs that hold a series for each country. #}
{% macro series_output(output) -%}
    (
        select * exclude (periods, "values"), unnest(periods) as period, unnest("values") as value
        from {{ fit_output(
            'fit_warning_models', output,
            **dict(kwargs, target='varchar', country='varchar', periods='date[]', values='double[]')
        ) }}
    )
{%- endmacro %}
