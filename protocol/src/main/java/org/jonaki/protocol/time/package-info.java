/** The two kinds of monotonic time, and the thread that runs a cycle. Internal. */
@NullMarked
package org.jonaki.protocol.time;

import org.jspecify.annotations.NullMarked;
