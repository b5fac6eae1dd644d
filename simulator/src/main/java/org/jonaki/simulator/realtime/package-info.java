/** A village in real time: real threads, and real Modbus and MQTT sockets on loopback. Internal. */
@NullMarked
package org.jonaki.simulator.realtime;

import org.jspecify.annotations.NullMarked;
