{# Returns each key that occurs twice. The contract makes sure that key columns are never null. #}
{% test unique_key(model, columns) %}
select {{ columns | join(', ') }}
from {{ model }}
group by all
having count(*) > 1
{% endtest %}


{# Returns each row for which a statement about the table is false. #}
{% test holds(model, statement) %}
select * from {{ model }} where not ({{ statement }})
{% endtest %}
