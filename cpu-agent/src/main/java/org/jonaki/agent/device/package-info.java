/** What the registers of each meter, inverter and genset controller mean. No I/O of its own. Internal. */
@NullMarked
package org.jonaki.agent.device;

import org.jspecify.annotations.NullMarked;
