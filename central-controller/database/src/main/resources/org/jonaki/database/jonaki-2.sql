-- The categories as an operator has ordered them, the most important first. Empty for the site file's order.
CREATE TABLE shedding_order (place INTEGER PRIMARY KEY, category TEXT NOT NULL UNIQUE);
