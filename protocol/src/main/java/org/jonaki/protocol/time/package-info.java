/** Monotonic time, and the thread that runs a control step on it. Internal. */
@NullMarked
package org.jonaki.protocol.time;

import org.jspecify.annotations.NullMarked;
