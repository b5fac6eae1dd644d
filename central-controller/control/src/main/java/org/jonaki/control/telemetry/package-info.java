/** Which CPUs are online, what they last said, and which leases they are due. Internal. */
@NullMarked
package org.jonaki.control.telemetry;

import org.jspecify.annotations.NullMarked;
