/** Polls and commands devices through j2mod, off the agent's control thread. Internal. */
@NullMarked
package org.jonaki.agent.modbus;

import org.jspecify.annotations.NullMarked;
