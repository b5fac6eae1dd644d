-- Times are milliseconds since 1970, days are counted from 1970 on the village's clock, and a month is such as 202701.

CREATE TABLE audit (
  id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, person INTEGER NOT NULL, who TEXT NOT NULL,
  what TEXT NOT NULL, why TEXT NOT NULL);
CREATE INDEX audit_by_person ON audit (person, id);

-- People

CREATE TABLE people (name TEXT PRIMARY KEY, role TEXT NOT NULL, password_hash TEXT NOT NULL);
CREATE TABLE sessions (digest TEXT PRIMARY KEY, person TEXT NOT NULL, stamp TEXT NOT NULL, expires_ms INTEGER NOT NULL);
CREATE TABLE tokens (name TEXT PRIMARY KEY, role TEXT NOT NULL, digest TEXT NOT NULL UNIQUE, made_ms INTEGER NOT NULL);

-- The register of CPUs

CREATE TABLE join_codes (
  digest TEXT PRIMARY KEY, expires_ms INTEGER NOT NULL, cpu TEXT NOT NULL, replaces INTEGER NOT NULL,
  scan TEXT NOT NULL, made_by TEXT NOT NULL, used INTEGER NOT NULL);
CREATE TRIGGER codes_end_with_their_person AFTER DELETE ON people
  BEGIN DELETE FROM join_codes WHERE made_by = old.name AND NOT used; END;
CREATE TRIGGER codes_end_with_their_role AFTER INSERT ON people WHEN new.role NOT IN ('technician', 'administrator')
  BEGIN DELETE FROM join_codes WHERE made_by = new.name AND NOT used; END;
CREATE TRIGGER codes_end_with_their_token AFTER DELETE ON tokens
  BEGIN DELETE FROM join_codes WHERE made_by = 'token:' || old.name AND NOT used; END;

CREATE TABLE cpus (
  id TEXT PRIMARY KEY, state TEXT NOT NULL, key_name TEXT NOT NULL, joined_ms INTEGER NOT NULL,
  scan TEXT NOT NULL, approval TEXT NOT NULL, inventory TEXT NOT NULL);
CREATE TABLE cpu_settings (cpu TEXT NOT NULL, version INTEGER NOT NULL, text TEXT NOT NULL, PRIMARY KEY (cpu, version));
CREATE TABLE trials (
  id INTEGER PRIMARY KEY, cpu TEXT NOT NULL, time_ms INTEGER NOT NULL, who TEXT NOT NULL,
  version INTEGER NOT NULL, checks TEXT NOT NULL);
CREATE INDEX trials_by_cpu ON trials (cpu, id);

-- Metering. A meter is a CPU's id, or line: and a breaker's.

CREATE TABLE meter_series (
  id INTEGER PRIMARY KEY, meter TEXT NOT NULL, series TEXT NOT NULL,
  through INTEGER NOT NULL, -- no number up to this is still wanted
  UNIQUE (meter, series));

CREATE TABLE meter_intervals (
  id INTEGER PRIMARY KEY, series INTEGER NOT NULL, number INTEGER NOT NULL,
  end_ms INTEGER NOT NULL, length_ms INTEGER NOT NULL, import_wh INTEGER NOT NULL, export_wh INTEGER NOT NULL,
  generation_wh INTEGER NOT NULL, use_wh INTEGER NOT NULL, notes TEXT NOT NULL,
  moved_ms INTEGER NOT NULL, -- from the end that the CPU gave to the one that it is billed by
  span_ms INTEGER NOT NULL, -- over which its energy is spread, up to that end
  steady INTEGER NOT NULL,
  UNIQUE (series, number));
CREATE INDEX meter_intervals_by_series ON meter_intervals (series);

-- Sums of the intervals, by the day on which most of each fell.
CREATE TABLE meter_days (
  meter TEXT NOT NULL, day INTEGER NOT NULL, import_wh INTEGER NOT NULL, export_wh INTEGER NOT NULL,
  generation_wh INTEGER NOT NULL, use_wh INTEGER NOT NULL, covered_ms INTEGER NOT NULL, notes TEXT NOT NULL,
  after_id INTEGER NOT NULL, -- its intervals all have ids above this
  PRIMARY KEY (meter, day)) WITHOUT ROWID;

-- The books

CREATE TABLE books (currency TEXT NOT NULL, digits INTEGER NOT NULL, timezone TEXT NOT NULL);
-- The versions that the books go by, and with written set, the site file's as they were last read.
CREATE TABLE tariffs (written INTEGER NOT NULL, json TEXT NOT NULL);

CREATE TABLE accounts (
  id TEXT PRIMARY KEY, name TEXT NOT NULL, meter TEXT NOT NULL, stage TEXT NOT NULL, empty_since_ms INTEGER NOT NULL);
CREATE TABLE tenures (
  meter TEXT NOT NULL, first_day INTEGER NOT NULL, account TEXT NOT NULL, tariff TEXT NOT NULL,
  PRIMARY KEY (meter, first_day)) WITHOUT ROWID;

-- Each entry debits an account by minor, and credits one of the operator's books by the same.
CREATE TABLE ledger (
  id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, account TEXT NOT NULL, month INTEGER NOT NULL,
  book TEXT NOT NULL, line TEXT NOT NULL, wh INTEGER NOT NULL, minor INTEGER NOT NULL,
  who TEXT NOT NULL, note TEXT NOT NULL);
CREATE INDEX ledger_by_account ON ledger (account, month);
CREATE TRIGGER ledger_is_never_changed BEFORE UPDATE ON ledger
  BEGIN SELECT RAISE(ABORT, 'the ledger is append-only'); END;
CREATE TRIGGER ledger_is_never_cut BEFORE DELETE ON ledger
  BEGIN SELECT RAISE(ABORT, 'the ledger is append-only'); END;

-- The answer that an idempotency key was given.
CREATE TABLE requests (key TEXT PRIMARY KEY, entry INTEGER NOT NULL, balance_minor INTEGER NOT NULL);

-- Running sums, which verify works out again. A total is an account's debits, its payments, or a book's credits.
CREATE TABLE totals (kind TEXT NOT NULL, name TEXT NOT NULL, minor INTEGER NOT NULL, PRIMARY KEY (kind, name)) WITHOUT ROWID;
CREATE TABLE usage (
  account TEXT NOT NULL, month INTEGER NOT NULL, first_day INTEGER NOT NULL,
  sold_wh TEXT NOT NULL, bought_wh TEXT NOT NULL, days INTEGER NOT NULL, peak_w INTEGER NOT NULL,
  PRIMARY KEY (account, month, first_day)) WITHOUT ROWID;
CREATE TABLE billed (
  account TEXT NOT NULL, month INTEGER NOT NULL, line TEXT NOT NULL, wh INTEGER NOT NULL, minor INTEGER NOT NULL,
  PRIMARY KEY (account, month, line)) WITHOUT ROWID;
