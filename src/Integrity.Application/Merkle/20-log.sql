-- Each event as it was written, gzipped. Marten's jsonb copy rewrites the text, so only these bytes can be hashed.
create table if not exists integrity.event_bytes (
    stream text not null,
    version bigint not null,
    type text not null,
    sha256 text not null,
    content bytea not null,
    primary key (stream, version)
);
alter table integrity.event_bytes alter column content set storage external;

-- One row for each leaf of the RFC 6962 tree. "nodes" holds the leaf's hash, then that of each complete subtree that it ends.
create table if not exists integrity.log (
    position bigint primary key,
    stream text not null,
    version bigint not null,
    nodes bytea not null,
    unique (stream, version)
);

create table if not exists integrity.checkpoints (
    size bigint not null,
    key text not null,
    document text not null,
    primary key (size, key)
);

-- Positions are given out during the commit, under a lock that ends with it. So a rollback leaves no gap, two nodes cannot
-- fork the log, and neither a long import nor a frozen client holds up other writers.
create or replace function integrity.enter_log() returns trigger language plpgsql as $$
declare
    place bigint;
    height integer := 0;
    node bytea := sha256('\x00'::bytea || convert_to(concat_ws(E'\n', new.stream, new.version, new.type, new.sha256), 'UTF8'));
    ended bytea := node;
begin
    perform pg_advisory_xact_lock(hashtextextended('integrity log', 0));
    select coalesce(max(l.position) + 1, 0) into place from integrity.log l;

    while (place >> height) & 1 = 1 loop
        select sha256('\x01'::bytea || substr(l.nodes, 32 * height + 1, 32) || node) into node
        from integrity.log l where l.position = place - (1::bigint << height);
        if not found then
            raise exception 'The log has lost entries. Run integrity audit, and restore the store from a backup.';
        end if;
        ended := ended || node;
        height := height + 1;
    end loop;

    insert into integrity.log values (place, new.stream, new.version, ended);
    return null;
end
$$;

drop trigger if exists enter_log on integrity.event_bytes;
create constraint trigger enter_log after insert on integrity.event_bytes
    deferrable initially deferred for each row execute function integrity.enter_log();

create or replace function integrity.refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% of %.% is refused: records are permanent. Correct a mistake with a new event.', tg_op, tg_table_schema, tg_table_name
        using errcode = 'restrict_violation';
end
$$;

-- Marten's migration may rebuild its tables without our triggers. This script runs after every migration, and the audit looks for them.
do $$
declare
    guarded text;
begin
    foreach guarded in array array['mt_events', 'mt_streams', 'event_bytes', 'log', 'checkpoints', 'files'] loop
        execute format('drop trigger if exists refuse_change on integrity.%I', guarded);
        execute format(
            'create trigger refuse_change before %s on integrity.%I for each statement execute function integrity.refuse_change()',
            case guarded when 'mt_streams' then 'delete or truncate' else 'update or delete or truncate' end, guarded);
        execute format('alter table integrity.%I enable always trigger refuse_change', guarded);
    end loop;
end
$$;
