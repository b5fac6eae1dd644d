/** A whole village in one thread: the real agents and controller, on a simulated broker, Modbus and disk. Internal. */
@NullMarked
package org.jonaki.simulator.virtual;

import org.jspecify.annotations.NullMarked;
