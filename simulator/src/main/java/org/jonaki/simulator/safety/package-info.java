/** Judges the safety rules from the plant's true state, not from what the software believes. Internal. */
@NullMarked
package org.jonaki.simulator.safety;

import org.jspecify.annotations.NullMarked;
