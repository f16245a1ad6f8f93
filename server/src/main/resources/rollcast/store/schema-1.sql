-- Times are milliseconds since 1970. Settings are written as in a device URI's query.

CREATE TABLE printer (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  uri TEXT NOT NULL,
  paused INTEGER NOT NULL DEFAULT 0,
  has_answered INTEGER NOT NULL DEFAULT 0,
  changed_at INTEGER NOT NULL
);

-- AUTOINCREMENT, so that a client never sees an id twice.
CREATE TABLE job (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  uuid TEXT NOT NULL,
  printer TEXT NOT NULL,
  origin TEXT NOT NULL,
  queued_at INTEGER NOT NULL,
  name TEXT NOT NULL,
  user TEXT NOT NULL,
  host TEXT NOT NULL,
  settings TEXT NOT NULL,
  starts_held INTEGER NOT NULL,
  echo TEXT NOT NULL,
  idempotency_key TEXT NOT NULL,
  is_open INTEGER NOT NULL,
  state TEXT NOT NULL,
  reason TEXT NOT NULL,
  message TEXT NOT NULL,
  pages INTEGER NOT NULL DEFAULT 0,
  length_mm INTEGER NOT NULL DEFAULT 0,
  layout TEXT NOT NULL DEFAULT '',
  rendered_with TEXT NOT NULL DEFAULT '',
  pages_printed INTEGER NOT NULL DEFAULT 0,
  bookmark INTEGER NOT NULL DEFAULT 0,
  in_doubt INTEGER NOT NULL DEFAULT 0,
  attempts INTEGER NOT NULL DEFAULT 0,
  drawer_opened INTEGER NOT NULL DEFAULT 0,
  created_at INTEGER NOT NULL,
  started_at INTEGER,
  ended_at INTEGER
);
CREATE UNIQUE INDEX job_by_uuid ON job (uuid);
CREATE INDEX job_by_key ON job (idempotency_key);
CREATE INDEX job_by_end ON job (ended_at);
CREATE INDEX job_by_printer ON job (printer, ended_at);

CREATE TABLE document (
  job INTEGER NOT NULL REFERENCES job ON DELETE CASCADE,
  file TEXT NOT NULL UNIQUE,
  media_type TEXT NOT NULL,
  bytes INTEGER NOT NULL
);
CREATE INDEX document_by_job ON document (job);

-- The hash is pbkdf2-sha512:ROUNDS:SALT:HASH.
CREATE TABLE password (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  hash TEXT NOT NULL
);

-- The digest is SHA-256 of the secret.
CREATE TABLE token (
  name TEXT PRIMARY KEY,
  digest TEXT NOT NULL UNIQUE,
  created_at INTEGER NOT NULL
);
