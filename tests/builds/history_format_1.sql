-- The tables of history format 1, with one made-up run. Never edit this: users have such files.
create table bank_figures(bank_id varchar, period date, measure varchar, "value" double, valid_from timestamp,
    valid_to timestamp, opened_by varchar, closed_by varchar);
create table bank_safety(bank_id varchar, period date, country varchar, capital_rating integer, lcr_rating integer,
    nsfr_rating integer, leverage_rating integer, surplus_rating integer, safety_level varchar, strict_safety_level
    varchar, iibs double, own_funds_surplus double, valid_from timestamp, valid_to timestamp, opened_by varchar,
    closed_by varchar);
create table banking_stability_index(country varchar, period date, bsi_rank bigint, bsi double, capital_adequacy
    double, asset_quality double, earnings double, liquidity double, valid_from timestamp, valid_to timestamp,
    opened_by varchar, closed_by varchar);
create table changes(run_id varchar, kind varchar, bank_id varchar, country varchar, period date, item varchar,
    previous_period date, old_value varchar, new_value varchar);
create table composite_indices(index_name varchar, country varchar, period date, index_rank bigint, "value" double,
    valid_from timestamp, valid_to timestamp, opened_by varchar, closed_by varchar);
create table country_series(country varchar, period date, measure varchar, "value" double, valid_from timestamp,
    valid_to timestamp, opened_by varchar, closed_by varchar);
create table credit_gap(country varchar, period date, gap double, buffer_guide double, valid_from timestamp,
    valid_to timestamp, opened_by varchar, closed_by varchar);
create table failure_scores(bank_id varchar, period date, model varchar, risk_score double, probability double,
    valid_from timestamp, valid_to timestamp, opened_by varchar, closed_by varchar);
create table format("version" integer);
create table pd_stability_index(country varchar, period date, "value" double, valid_from timestamp, valid_to
    timestamp, opened_by varchar, closed_by varchar);
create table runs(run_id varchar, started_at timestamp, finished_at timestamp, outcome varchar, message varchar,
    "version" varchar, settings varchar, inputs varchar, counts varchar);
create table soundness_rankings(country varchar, period date, final_rank double, valid_from timestamp, valid_to
    timestamp, opened_by varchar, closed_by varchar);
create table synthetic_stability_index(country varchar, period date, "method" varchar, "value" double, valid_from
    timestamp, valid_to timestamp, opened_by varchar, closed_by varchar);
create table tracked_tables(table_name varchar, content_hash varchar);
create table warning_signals(country varchar, period date, model varchar, is_on boolean, signal double, threshold
    double, valid_from timestamp, valid_to timestamp, opened_by varchar, closed_by varchar);

insert into format values (1);
insert into runs (run_id, started_at, outcome) values ('20200101T000000Z-000000', '2020-01-01', 'published');
insert into tracked_tables select table_name, 'old' from duckdb_tables()
where table_name not in ('format', 'runs', 'changes', 'tracked_tables');
insert into bank_safety (bank_id, period, iibs, lcr_rating, valid_from, opened_by)
values ('A', '2019-09-30', 2, 2, '2020-01-01', '20200101T000000Z-000000');
