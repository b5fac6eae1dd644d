/** Writes a run's HTML report, CSV trace and JUnit XML. Internal. */
@NullMarked
package org.jonaki.simulator.report;

import org.jspecify.annotations.NullMarked;
