/** Hunts for faults: random villages under random events, each replayable from its seed. Internal. */
@NullMarked
package org.jonaki.simulator.campaign;

import org.jspecify.annotations.NullMarked;
