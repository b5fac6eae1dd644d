/** Shares each Modbus line's time among its devices, off the control thread. Internal. */
@NullMarked
package org.jonaki.agent.poll;

import org.jspecify.annotations.NullMarked;
