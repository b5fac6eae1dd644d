/** Timed events and expectations, and the running of a village through them. Internal. */
@NullMarked
package org.jonaki.simulator.scenario;

import org.jspecify.annotations.NullMarked;
