-- What the printer has been seen to do, written as in a device URI's query.
ALTER TABLE printer ADD COLUMN proven TEXT NOT NULL DEFAULT '';

-- One sentence on each line.
ALTER TABLE job ADD COLUMN warnings TEXT NOT NULL DEFAULT '';

-- Whether the part of a job that was sent before a shutdown went unconfirmed.
ALTER TABLE job ADD COLUMN unconfirmed INTEGER NOT NULL DEFAULT 0;

-- SHA-256 of the document that came with an idempotency key. Format 1 kept none.
ALTER TABLE job ADD COLUMN digest TEXT NOT NULL DEFAULT '';

-- The job that a printer was last sent and did not finish, and the longest command that it may be inside.
CREATE TABLE leftover (
  printer TEXT PRIMARY KEY,
  job INTEGER NOT NULL,
  command_bytes INTEGER NOT NULL,
  rerouted INTEGER NOT NULL
);
INSERT OR IGNORE INTO leftover (printer, job, command_bytes, rerouted)
  SELECT printer, id, in_doubt, 0 FROM job WHERE ended_at IS NULL AND (in_doubt OR bookmark <> 0)
  ORDER BY started_at DESC;

-- What a token may do: admin or print.
ALTER TABLE token ADD COLUMN scope TEXT NOT NULL DEFAULT 'admin';

-- The web origins that the admin has allowed in the page.
CREATE TABLE origin (origin TEXT PRIMARY KEY);

-- The printer that was chosen as the default, and the virtual one that Rollcast made for want of any.
ALTER TABLE printer ADD COLUMN is_default INTEGER NOT NULL DEFAULT 0;
ALTER TABLE printer ADD COLUMN is_placeholder INTEGER NOT NULL DEFAULT 0;

-- The browsers that are signed in. The digest is SHA-256 of the cookie.
CREATE TABLE session (digest TEXT PRIMARY KEY, ends_at INTEGER NOT NULL);
