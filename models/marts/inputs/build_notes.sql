{% set areas = ['input', 'bank', 'index', 'ssi', 'stress', 'failure', 'warning'] %}

{% for area in areas %}
    select
        subject,
        message
    from {{ ref('int_' ~ area ~ '_notes') }}
    {% if not loop.last %}union{% endif %}
{% endfor %}
order by subject, message
