/** The agent's step: follow the lease, or fall back, and report. No I/O and no clock. Internal. */
@NullMarked
package org.jonaki.agent.control;

import org.jspecify.annotations.NullMarked;
