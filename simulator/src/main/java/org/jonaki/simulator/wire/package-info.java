/** A plant that runs against the clock, behind real Modbus servers. Internal. */
@NullMarked
package org.jonaki.simulator.wire;

import org.jspecify.annotations.NullMarked;
