/**
 * A village's physics: load flow, frequency, protection and appliances. It shares no model with the optimizer.
 * Internal.
 */
@NullMarked
package org.jonaki.simulator.plant;

import org.jspecify.annotations.NullMarked;
