{# Calls a function of soundness.run.plugin. What it refuses stops the build with its own words. #}
{% macro call_soundness(function, argument) %}
    {% set reply = fromjson(run_query(
        'select soundness(' ~ sql_text(function) ~ ', ' ~ sql_text(tojson(argument)) ~ ')'
    )[0][0]) %}
    {% if 'error' in reply %}
        {{ exceptions.raise_compiler_error(reply.error) }}
    {% endif %}
    {{ return(reply) }}
{% endmacro %}


{# `dbt compile` and `dbt docs generate` render the hooks too. #}
{% macro is_running() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'seed', 'test', 'retry')) }}
{% endmacro %}


{% macro start_run() %}
    {% if is_running() %}
        {% do call_soundness('start', {'command': flags.WHICH, 'vars': toyaml(invocation_args_dict.vars or {})}) %}
    {% endif %}
{% endmacro %}


{# Publishes what was built and tested, and records the run whatever its outcome. #}
{% macro finish_run(results) %}
    {% if is_running() %}
        {% set nodes, outcomes = {}, {} %}
        {% for id, node in graph.nodes.items() if node.resource_type != 'operation' %}
            {% set columns = {} %}
            {% for column in node.columns.values() %}
                {% do columns.update({column.name: column.description}) %}
            {% endfor %}
            {% do nodes.update({id: {
                'name': node.name,
                'kind': 'mart' if node.resource_type == 'model' and 'mart' in node.tags else node.resource_type,
                'parents': node.depends_on.get('nodes', []),
                'description': node.description,
                'columns': columns,
            }}) %}
        {% endfor %}
        {% for result in results %}
            {% do outcomes.update({result.node.unique_id: {
                'status': result.status.value,
                'message': result.message or '',
                'seconds': result.execution_time,
            }}) %}
        {% endfor %}
        {% set is_rehearsal = invocation_args_dict.get('empty') or invocation_args_dict.get('sample') %}
        {% set reply = call_soundness(
            'finish', {'nodes': nodes, 'outcomes': outcomes, 'is_rehearsal': true if is_rehearsal else false}
        ) %}
        {% if reply.summary %}
            {{ log('\n\n' ~ reply.summary ~ '\n', info=true) }}
        {% endif %}
    {% endif %}
{% endmacro %}
