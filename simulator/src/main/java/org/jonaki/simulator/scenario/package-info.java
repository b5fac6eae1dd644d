/** Scenario files with their events and expectations, and the loop that runs them. Internal. */
@NullMarked
package org.jonaki.simulator.scenario;

import org.jspecify.annotations.NullMarked;
