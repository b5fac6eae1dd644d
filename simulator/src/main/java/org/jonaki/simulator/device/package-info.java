/** The plant's equipment as Modbus TCP servers, written from the makers' maps, not the agent's. Internal. */
@NullMarked
package org.jonaki.simulator.device;

import org.jspecify.annotations.NullMarked;
