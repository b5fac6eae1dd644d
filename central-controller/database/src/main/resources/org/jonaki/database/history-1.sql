-- The mean of a figure over a step is sum / samples.
CREATE TABLE means (
  step_s INTEGER NOT NULL, start_s INTEGER NOT NULL, figure TEXT NOT NULL, samples INTEGER NOT NULL, sum REAL NOT NULL,
  PRIMARY KEY (step_s, start_s, figure)) WITHOUT ROWID;
