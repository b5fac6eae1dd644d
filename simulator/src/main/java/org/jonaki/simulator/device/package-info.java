/**
 * The plant's equipment as Modbus devices. Each emulator is written from its maker's description, never from the
 * agent's profile. To add a make, add one class that is marked with {@link Make}. Internal.
 */
@NullMarked
package org.jonaki.simulator.device;

import org.jspecify.annotations.NullMarked;
