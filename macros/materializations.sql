{#
    These replace dbt's own table, view and seed materializations, so that a model is rebuilt only
    when its code or the content of a parent has changed. The table run.ledger holds, for each
    relation, a key of what it was built from and a hash of what it holds.
#}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% set key = build_key() %}
    {% if is_up_to_date(relation, key) and not config.meta_get('always_run') %}
        {% do leave_unchanged() %}
    {% else %}
        {% do forget(relation) %}
        {% call statement('main', language=model.language) -%}
            {{- create_table_as(false, relation, compiled_code, model.language) }}
        {%- endcall %}
        {% do remember(relation, key, content_hash(relation)) %}
    {% endif %}
    {{ run_hooks(post_hooks) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {% set relation = this.incorporate(type='view') %}
    {% set key = build_key() %}
    {% if is_up_to_date(relation, key) %}
        {% do leave_unchanged() %}
    {% else %}
        {% do forget(relation) %}
        {% call statement('main') %}create view {{ relation }} as ({{ compiled_code }}){% endcall %}
        {% do remember(relation, key, key) %}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# A seed's table holds the file of that name in methodology/, where there is one. #}
{% materialization seed, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set seed = call_soundness('seed', model.name) %}
    {% if is_up_to_date(relation, seed.hash) %}
        {% do leave_unchanged() %}
    {% else %}
        {% do forget(relation) %}
        {% call statement('main') %}
            create table {{ relation }} as from read_parquet({{ sql_text(seed.path) }}, hive_partitioning = false)
        {% endcall %}
        {% do remember(relation, seed.hash, seed.hash) %}
    {% endif %}
    {% do store_result('agate_table', response='OK', agate_table=run_query('from ' ~ relation ~ ' limit 10')) %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
