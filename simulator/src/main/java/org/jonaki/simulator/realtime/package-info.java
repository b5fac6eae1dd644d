/** A plant that runs against the clock, behind real Modbus servers. Internal. */
@NullMarked
package org.jonaki.simulator.realtime;

import org.jspecify.annotations.NullMarked;
