/** Which CPUs are online, and the latest report of each. Internal. */
@NullMarked
package org.jonaki.control.telemetry;

import org.jspecify.annotations.NullMarked;
