{# Calls a function of soundness.run.plugin. What it refuses stops the build with its own words. #}
{% macro call_soundness(function, argument) %}
    {% set reply = fromjson(run_query(
        'select soundness(' ~ soundness.sql_text(function) ~ ', ' ~ soundness.sql_text(tojson(argument)) ~ ')'
    )[0][0]) %}
    {% if 'error' in reply %}
        {{ exceptions.raise_compiler_error(reply.error) }}
    {% endif %}
    {{ return(reply) }}
{% endmacro %}


{# `dbt compile` and `dbt docs generate` render the hooks too. #}
{% macro is_running() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'seed', 'snapshot', 'test', 'retry')) }}
{% endmacro %}


{# Checks the settings and takes in the data folder, which fills the sources. #}
{% macro start_run() %}
    {% if soundness.is_running() %}
        {% set settings = {} %}
        {% for name in soundness.call_soundness('open', {
            'project': graph.nodes['seed.soundness.measures'].root_path,
            'root': invocation_args_dict.project_dir | string,
        }).settings %}
            {% do settings.update({name: var(name, none)}) %}
        {% endfor %}
        {% do soundness.call_soundness('start', {
            'command': invocation_args_dict.which,
            'is_rehearsal': true if invocation_args_dict.get('empty') or invocation_args_dict.get('sample') else false,
            'started_at': run_started_at.timestamp(),
            'is_full_refresh': true if flags.FULL_REFRESH else false,
            'vars': toyaml(dict(settings, **(invocation_args_dict.vars or {}))),
            'nodes': soundness.described_nodes(),
            'selected': selected_resources | list,
        }) %}
    {% endif %}
{% endmacro %}


{# The fields of soundness.run.graph.Node. #}
{% macro described_nodes() %}
    {% set nodes = {} %}
    {% for node in graph.nodes.values() | list + graph.sources.values() | list %}
        {% set columns, required = {}, [] %}
        {% for column in node.columns.values() %}
            {% do columns.update({column.name: column.description}) %}
            {% if column.get('constraints', []) | selectattr('type', 'in', ['not_null', 'primary_key']) | list %}
                {% do required.append(column.name) %}
            {% endif %}
        {% endfor %}
        {% set config = node.config %}
        {% set test = node.get('test_metadata') or {} %}
        {% set is_key = test.get('name') == 'unique_key' and config.severity | lower == 'error'
            and config.error_if == '!= 0' and not config.where %}
        {% do nodes.update({node.unique_id: {
            'name': node.get('alias') or node.name,
            'kind': node.resource_type,
            'relation': node.relation_name,
            'materialized': config.get('materialized'),
            'parents': node.get('depends_on', {}).get('nodes', []),
            'file': node.get('root_path') and node.root_path ~ '/' ~ node.original_file_path,
            'code': node.get('raw_code', ''),
            'configuration': local_md5(config ~ node.columns ~ node.get('constraints') ~ node.get('test_metadata')),
            'is_mart': node.resource_type == 'model' and 'mart' in node.tags,
            'has_contract': true if config.get('contract', {}).get('enforced') else false,
            'has_hooks': true if config.get('pre-hook') or config.get('post-hook') else false,
            'is_declared_repeatable': true if config.get('meta', {}).get('is_repeatable') else false,
            'description': node.description,
            'columns': columns,
            'required': required if config.get('contract', {}).get('enforced') else [],
            'tested_key': test.kwargs.columns if is_key else [],
        }}) %}
    {% endfor %}
    {{ return(nodes) }}
{% endmacro %}


{# A seed's post-hook: puts the data folder's own version in its table. #}
{% macro apply_methodology() %}
    {% if soundness.is_running() %}
        {% set path = soundness.call_soundness('seed', model.name).path %}
        {% if path %}
            delete from {{ this }};
            insert into {{ this }} by name from read_parquet({{ soundness.sql_text(path) }}, hive_partitioning = false)
        {% endif %}
    {% endif %}
{% endmacro %}


{# Publishes what was built and tested, and records the run whatever its outcome. #}
{% macro finish_run(results) %}
    {% if soundness.is_running() %}
        {% set outcomes = {} %}
        {% for result in results %}
            {% do outcomes.update({result.node.unique_id: {
                'status': result.status.value,
                'message': result.message or '',
                'seconds': result.execution_time,
            }}) %}
        {% endfor %}
        {% set summary = soundness.call_soundness('finish', outcomes).summary %}
        {% if summary %}
            {{ log('\n\n' ~ summary ~ '\n', info=true) }}
        {% endif %}
    {% endif %}
{% endmacro %}
