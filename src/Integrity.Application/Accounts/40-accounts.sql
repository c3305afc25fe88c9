-- What a request's credentials are checked against. The events say who changed what; only these tables hold hashes of secrets.
create table if not exists integrity.accounts (
    name text primary key,
    roles text[] not null,
    disabled boolean not null,
    password_hash text not null,
    failed_attempts integer not null default 0,
    last_attempt timestamptz
);

-- Browser sessions and API tokens, by the SHA-256 of a random secret. A token has an id, and roles that narrow its account's.
create table if not exists integrity.credentials (
    secret_hash text primary key,
    account text not null,
    token text unique,
    roles text[],
    expires_at timestamptz not null
);

create table if not exists integrity.setup_codes (
    secret_hash text primary key,
    expires_at timestamptz not null
);

-- ASP.NET Core's data protection keys, shared by every node.
create table if not exists integrity.cookie_keys (
    xml text not null
);

-- The accounts of single sign-on. Their sessions and tokens work only while the provider's last word on them is fresh.
create table if not exists integrity.provider_accounts (
    account text primary key,
    issuer text not null,
    subject text not null,
    refresh_token text,
    confirmed_at timestamptz
);
