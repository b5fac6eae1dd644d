-- Line protocol, gzipped, that InfluxDB has yet to take.
CREATE TABLE batches (id INTEGER PRIMARY KEY AUTOINCREMENT, lines BLOB NOT NULL);

-- The last row of each table of jonaki.db that has gone into a batch.
CREATE TABLE cursors (name TEXT PRIMARY KEY, id INTEGER NOT NULL);
