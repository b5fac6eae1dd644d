/** The plant's equipment as Modbus devices, written from the makers' maps, not the agent's. Internal. */
@NullMarked
package org.jonaki.simulator.device;

import org.jspecify.annotations.NullMarked;
