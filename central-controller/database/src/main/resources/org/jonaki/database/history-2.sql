-- How long each CPU went without each category. A month is such as 2027-01, on the village's clock.
CREATE TABLE shortfalls (
  month TEXT NOT NULL, cpu TEXT NOT NULL, category TEXT NOT NULL, seconds REAL NOT NULL,
  PRIMARY KEY (month, cpu, category)) WITHOUT ROWID;
