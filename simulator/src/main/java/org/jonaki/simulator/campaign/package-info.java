/** Searches for bugs by running random villages under random events. Each run replays from its seed. Internal. */
@NullMarked
package org.jonaki.simulator.campaign;

import org.jspecify.annotations.NullMarked;
