-- Line protocol, gzipped, that InfluxDB has yet to take. Only readings are ever dropped for room.
CREATE TABLE batches (id INTEGER PRIMARY KEY AUTOINCREMENT, precious INTEGER NOT NULL, lines BLOB NOT NULL);
CREATE INDEX batches_by_worth ON batches (precious);

-- The last row of each table of jonaki.db that has gone into a batch.
CREATE TABLE cursors (name TEXT PRIMARY KEY, id INTEGER NOT NULL);
