/** What a village has in common whether it runs in virtual time or over real sockets. Internal. */
@NullMarked
package org.jonaki.simulator.rig;

import org.jspecify.annotations.NullMarked;
