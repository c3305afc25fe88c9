-- What queueing reads of each destination, and the secrets that its events leave out.
create table if not exists integrity.destinations (
    name text primary key,
    kinds text[] not null,
    account text,
    url text,
    secret text
);

create table if not exists integrity.mail_password (
    password text not null
);

-- A digest. Its notices never change, so a second try is the same message under the same id.
create table if not exists integrity.messages (
    id text primary key,
    destination text not null references integrity.destinations on delete cascade,
    made_at timestamptz not null,
    urgent boolean not null,
    notices integer not null,
    failures integer not null default 0,
    try_at timestamptz not null,
    problem text,
    sent_at timestamptz
);

-- Written in the transaction of the event that it tells of, and deleted when its message has been sent.
create table if not exists integrity.notices (
    destination text not null references integrity.destinations on delete cascade,
    id text not null,
    kind text not null,
    queued_at timestamptz not null,
    campaign text,
    round integer,
    content text not null,
    message text,
    primary key (destination, id)
);
create index if not exists notices_message on integrity.notices (message);

-- The rounds whose end has not been told. Their structures' notices wait for it.
create table if not exists integrity.open_rounds (
    campaign text not null,
    round integer not null,
    attempt integer not null,
    primary key (campaign, round)
);
