{% macro build_key() %}
    {# A staging model names its files by their content, so its parent, intake, adds nothing. #}
    {% set parents = [] %}
    {% for id in model.depends_on.nodes if not id.endswith('.intake') %}
        {% do parents.append(sql_text(id.split('.')[-1])) %}
    {% endfor %}
    {% if model.language == 'python' %}
        {% do parents.append("'(package)'") %}
    {% endif %}
    {% set hashes = run_query(
        'select string_agg(content_hash order by name) from run.ledger where name in ('
        ~ parents | join(', ') ~ ')'
    )[0][0] if parents else '' %}
    {% set contract = model.columns.values() | map(attribute='data_type') | list %}
    {{ return(local_md5(compiled_code ~ model.columns | list ~ contract ~ hashes)) }}
{% endmacro %}


{% macro is_up_to_date(relation, key) %}
    {% if flags.FULL_REFRESH or load_cached_relation(relation) is none %}
        {{ return(false) }}
    {% endif %}
    {{ return(run_query(
        'from run.ledger where name = ' ~ sql_text(model.name) ~ ' and build_key = ' ~ sql_text(key)
    ) | length > 0) }}
{% endmacro %}


{# The ledger forgets first, so that a build killed in between leaves no claim without a table. #}
{% macro forget(relation) %}
    {% set existing = load_cached_relation(relation) %}
    {% call statement('forget', auto_begin=false) %}
        delete from run.ledger where name = {{ sql_text(model.name) }};
        drop {{ (existing or relation).type }} if exists {{ relation }};
    {% endcall %}
{% endmacro %}


{% macro remember(relation, key, hash) %}
    {% call statement('remember') %}
        insert into run.ledger (name, build_key, content_hash, is_tested)
        values ({{ sql_text(model.name) }}, {{ sql_text(key) }}, {{ sql_text(hash) }}, false)
    {% endcall %}
    {% do adapter.commit() %}
{% endmacro %}


{# Row order does not count. The same scan keeps NaN and infinity out of every contracted table. #}
{% macro content_hash(relation) %}
    {% set doubles = model.columns.values() | selectattr('data_type', 'eq', 'double') | list %}
    {% set query %}
        select
            {#- An empty table shows no columns, so its code stands in for them. #}
            md5(concat(
                count(*), ':', sum(hash(hash(built))), ':',
                coalesce(any_value(typeof(built)), '{{ local_md5(compiled_code ~ model.columns | list) }}')
            ))
            {% for column in doubles %}, bool_or(not isfinite("{{ column.name }}")){% endfor %}
        from {{ relation }} as built
    {% endset %}
    {% set found = run_query(query)[0] %}
    {% for column in doubles %}
        {% if found[loop.index] %}
            {{ exceptions.raise_compiler_error(model.name ~ '.' ~ column.name ~ ' holds NaN or infinity.') }}
        {% endif %}
    {% endfor %}
    {{ return(found[0]) }}
{% endmacro %}


{% macro leave_unchanged() %}
    {% do store_raw_result('main', message='UNCHANGED', code='UNCHANGED', rows_affected=0) %}
{% endmacro %}
