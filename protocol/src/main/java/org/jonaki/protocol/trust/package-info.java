/** How a CPU and its controller come to know each other: join codes, keys and certificates. Internal. */
@NullMarked
package org.jonaki.protocol.trust;

import org.jspecify.annotations.NullMarked;
