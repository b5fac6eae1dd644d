-- An audit entry's what and why become codes with arguments, as JSON. A person's why is their own text.
UPDATE audit SET
  what = coded_text(what),
  why = CASE WHEN person THEN json_array('common.verbatim', why) ELSE coded_text(why) END;
