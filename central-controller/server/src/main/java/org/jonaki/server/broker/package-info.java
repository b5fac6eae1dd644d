/** The MQTT broker that runs inside the controller unless another is named. Internal. */
@NullMarked
package org.jonaki.server.broker;

import org.jspecify.annotations.NullMarked;
