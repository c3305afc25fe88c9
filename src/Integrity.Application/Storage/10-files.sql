-- Originals, results and issued documents, by the SHA-256 of their bytes. The content is gzipped.
create table if not exists integrity.files (
    sha256 text primary key,
    size bigint not null,
    content bytea not null
);
alter table integrity.files alter column content set storage external;

-- Release 0.1.0 kept here what one step handed to the next. Nothing reads it now, but that release's backups hold its rows.
create table if not exists integrity.working_results (
    structure text primary key,
    run integer not null,
    stage text not null,
    content bytea not null
);
alter table integrity.working_results alter column content set storage external;
