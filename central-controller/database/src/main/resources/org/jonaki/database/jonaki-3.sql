-- An audit entry's what and why become codes with arguments, as JSON. A person's why is their own text.
-- Most sentences repeat, and control waits for this, so each is converted once.
CREATE TABLE sentences (english TEXT PRIMARY KEY, coded TEXT) WITHOUT ROWID;
INSERT OR IGNORE INTO sentences (english) SELECT what FROM audit UNION ALL SELECT why FROM audit WHERE NOT person;
UPDATE sentences SET coded = coded_text(english);
UPDATE audit SET
  what = (SELECT coded FROM sentences WHERE english = what),
  why = CASE WHEN person THEN json_array('common.verbatim', why) ELSE (SELECT coded FROM sentences WHERE english = why) END;
DROP TABLE sentences;
