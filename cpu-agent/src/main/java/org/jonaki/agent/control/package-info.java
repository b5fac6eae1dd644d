/** The agent's control logic. {@code AgentControl} lists its stages. No I/O and no clock. Internal. */
@NullMarked
package org.jonaki.agent.control;

import org.jspecify.annotations.NullMarked;
