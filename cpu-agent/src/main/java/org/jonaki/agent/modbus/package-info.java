/** The j2mod adapter: Modbus TCP, RTU, and RTU over TCP. Internal. */
@NullMarked
package org.jonaki.agent.modbus;

import org.jspecify.annotations.NullMarked;
