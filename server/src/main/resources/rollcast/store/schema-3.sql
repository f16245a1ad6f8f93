-- From here on, a job's message and warnings are written as by Message.encode. Older rows keep their sentences.

-- How many transactions have changed the file. See CommitWitness.
CREATE TABLE commits (count INTEGER NOT NULL);
INSERT INTO commits VALUES (0);

-- Whether the sender gave the job its name, and its name and sender in the form that a search compares.
ALTER TABLE job ADD COLUMN is_named INTEGER NOT NULL DEFAULT 1;
ALTER TABLE job ADD COLUMN search_text TEXT;
UPDATE job SET is_named = 0 WHERE name IN ('Untitled', 'Till ticket') OR user = 'ePOS';

-- CRC-32C of the file. Formats 1 and 2 kept none.
ALTER TABLE document ADD COLUMN checksum INTEGER;

-- How the document's text begins, and its words in the form that a search compares.
ALTER TABLE document ADD COLUMN first_words TEXT NOT NULL DEFAULT '';
ALTER TABLE document ADD COLUMN search_text TEXT;

-- What happened to a job besides its arrival, its first byte and its end, which its own row has.
CREATE TABLE event (
  job INTEGER NOT NULL REFERENCES job ON DELETE CASCADE,
  at INTEGER NOT NULL,
  kind TEXT NOT NULL,
  -- The printer whose queue it was in afterwards.
  printer TEXT NOT NULL,
  message TEXT NOT NULL
);
CREATE INDEX event_by_job ON event (job);

-- The times at which a printer could not print.
CREATE TABLE stop (
  id INTEGER PRIMARY KEY,
  printer TEXT NOT NULL REFERENCES printer ON DELETE CASCADE,
  began_at INTEGER NOT NULL,
  ended_at INTEGER,
  message TEXT NOT NULL
);
CREATE INDEX stop_by_printer ON stop (printer, ended_at);

-- Whether the owner has begun the printer's set-up on the web page, and has not yet seen right paper.
ALTER TABLE printer ADD COLUMN is_setting_up INTEGER NOT NULL DEFAULT 0;
-- The names that it had before, with a space in front of each.
ALTER TABLE printer ADD COLUMN former_names TEXT NOT NULL DEFAULT '';
-- Whether a password came with the document. The password itself goes when the job ends.
ALTER TABLE document ADD COLUMN has_password INTEGER NOT NULL DEFAULT 0;
