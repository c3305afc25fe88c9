-- Originals, results and issued documents, by the SHA-256 of their bytes. The content is gzipped.
create table if not exists integrity.files (
    sha256 text primary key,
    size bigint not null,
    content bytea not null
);
alter table integrity.files alter column content set storage external;

-- What one step hands to the next. It is written with the step's event, and removed when the run needs it no more.
create table if not exists integrity.working_results (
    structure text primary key,
    run integer not null,
    stage text not null,
    content bytea not null
);
alter table integrity.working_results alter column content set storage external;
