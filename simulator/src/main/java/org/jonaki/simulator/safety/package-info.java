/** Checks the safety rules against the plant's true state, not against what the software believes. Internal. */
@NullMarked
package org.jonaki.simulator.safety;

import org.jspecify.annotations.NullMarked;
