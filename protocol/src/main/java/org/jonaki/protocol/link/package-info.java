/** Carries messages over MQTT, through Paho, without ever blocking a control loop. Internal. */
@NullMarked
package org.jonaki.protocol.link;

import org.jspecify.annotations.NullMarked;
