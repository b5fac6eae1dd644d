/** Tells systemd that the agent is alive. Internal. */
@NullMarked
package org.jonaki.agent.systemd;

import org.jspecify.annotations.NullMarked;
