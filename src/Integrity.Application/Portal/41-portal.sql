-- The read model of each structure's latest result, in named parts. `integrity rebuild` makes it again.
create table if not exists integrity.result_parts (
    structure text collate "C" not null,
    name text collate "C" not null,
    content bytea not null,
    primary key (structure, name)
);
alter table integrity.result_parts alter column content set storage external;

-- A file between its preview and its import.
create table if not exists integrity.uploads (
    id uuid primary key,
    account text not null,
    name text not null,
    content bytea not null,
    received_at timestamptz not null
);

create table if not exists integrity.what_ifs (
    id uuid primary key,
    structure text not null,
    asked_at timestamptz not null,
    trial text not null
);

-- A row without a response is a request under way, which renews touched_at while it lives.
create table if not exists integrity.idempotency_keys (
    account text not null,
    key text not null,
    fingerprint text not null,
    touched_at timestamptz not null,
    response text,
    primary key (account, key)
);
create index if not exists idempotency_keys_age on integrity.idempotency_keys (touched_at);
