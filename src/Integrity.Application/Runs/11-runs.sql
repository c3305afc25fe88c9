-- An unlogged table holds nothing that matters: a crash empties it, and a backup leaves it out.

-- How far a long step has come, for the pages of every node.
drop table if exists integrity.progress;
create unlogged table integrity.progress (
    structure text primary key,
    step text not null,
    stage text not null,
    share double precision not null,
    time_left interval,
    noted_at timestamptz not null
);

-- The probabilities that a structure's last run calculated in full, for the next to reuse.
create unlogged table if not exists integrity.odds_memories (
    structure text primary key,
    content bytea not null
);
alter table integrity.odds_memories alter column content set storage external;
