/** The flat, immutable picture of one control cycle, for the console, the API, history and the simulator. Internal. */
@NullMarked
package org.jonaki.control.snapshot;

import org.jspecify.annotations.NullMarked;
