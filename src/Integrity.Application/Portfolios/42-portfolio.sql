-- What lists of many structures are filtered, sorted and totalled by. No column depends on today's date.
-- Both tables are filled again after this script, so they can be dropped, and their columns can change between releases.
drop table if exists integrity.portfolio_rows, integrity.inbox_rows;

create table integrity.portfolio_rows (
    id text collate "C" primary key,
    kind text not null,
    search_text text not null,
    stage text,
    verdict text,
    cell text,
    risk double precision,
    currency text,
    fitness_without_certificate integer not null,
    never_assessed boolean not null,
    was_certified boolean not null,
    certified_until date,
    certificate_expires date,
    inspection_due date,
    order_dues date[] not null, -- of the open orders, earliest first
    pressure_limit double precision,
    -- Each kind of label as it was written, and folded for comparison.
    site text[] not null,
    site_key text[] collate "C" not null,
    system text[] not null,
    system_key text[] collate "C" not null,
    owner text[] not null,
    owner_key text[] collate "C" not null,
    tag text[] not null,
    tag_key text[] collate "C" not null
);

create table integrity.inbox_rows (
    structure text collate "C" not null,
    position integer not null,
    kind integer not null,
    order_number integer,
    due date,
    risk double precision,
    lapsed_for text, -- the one reader who sees it as a lapse
    routine boolean not null, -- it may be approved together with others
    primary key (structure, position)
);
