/** When each CPU is sent a lease, and whether it has confirmed it. Internal. */
@NullMarked
package org.jonaki.control.lease;

import org.jspecify.annotations.NullMarked;
