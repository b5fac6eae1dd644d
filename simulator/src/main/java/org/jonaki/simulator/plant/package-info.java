/** A village's physics, in steady state. It shares no model with the optimizer. Internal. */
@NullMarked
package org.jonaki.simulator.plant;

import org.jspecify.annotations.NullMarked;
