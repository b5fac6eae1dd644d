/** Reads and commands a device as its profile says, over any {@code Bus}. Internal. */
@NullMarked
package org.jonaki.agent.device;

import org.jspecify.annotations.NullMarked;
