/** Shows a study's result: in the terminal, as JSON, as CSV and as a page. Internal. */
@NullMarked
package org.jonaki.planner.report;

import org.jspecify.annotations.NullMarked;
