export const QUEUE_MIGRATIONS = [
  `CREATE TABLE jobs (
     id TEXT NOT NULL UNIQUE,
     installation INTEGER NOT NULL,
     repository INTEGER NOT NULL,
     priority TEXT NOT NULL,
     turn INTEGER NOT NULL,
     lane TEXT NOT NULL,
     state TEXT NOT NULL CHECK (state IN ('waiting', 'running', 'failed')),
     run_at INTEGER NOT NULL,
     lease TEXT,
     leased_until INTEGER,
     job TEXT NOT NULL
   );
   CREATE INDEX jobs_in_turn ON jobs (state, priority, turn, run_at);
   CREATE INDEX jobs_by_installation ON jobs (installation, state, priority, turn);
   CREATE TABLE keys (key TEXT PRIMARY KEY, value REAL NOT NULL, expires_at INTEGER NOT NULL) WITHOUT ROWID;
   CREATE INDEX keys_by_expiry ON keys (expires_at);
   CREATE TABLE pauses (
     installation INTEGER NOT NULL,
     priority TEXT NOT NULL,
     until INTEGER NOT NULL,
     PRIMARY KEY (installation, priority)
   );`,
];

// Use is recorded apart from the text, so that a hit does not write the text again.
export const CACHE_MIGRATIONS = [
  `CREATE TABLE entries (
     id INTEGER PRIMARY KEY,
     installation INTEGER NOT NULL,
     repository INTEGER NOT NULL,
     key TEXT NOT NULL,
     bytes INTEGER NOT NULL,
     used_at INTEGER NOT NULL,
     UNIQUE (installation, repository, key)
   );
   CREATE INDEX entries_by_use ON entries (used_at);
   CREATE TABLE texts (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
   CREATE TABLE total (bytes INTEGER NOT NULL);
   INSERT INTO total VALUES (0);
   CREATE TRIGGER entry_added AFTER INSERT ON entries BEGIN
     UPDATE total SET bytes = bytes + new.bytes;
   END;
   CREATE TRIGGER entry_removed AFTER DELETE ON entries BEGIN
     UPDATE total SET bytes = bytes - old.bytes;
     DELETE FROM texts WHERE id = old.id;
   END;`,
];
