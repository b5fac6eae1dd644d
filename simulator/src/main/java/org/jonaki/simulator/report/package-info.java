/** Writes a run up for people, spreadsheets and CI servers. Internal. */
@NullMarked
package org.jonaki.simulator.report;

import org.jspecify.annotations.NullMarked;
