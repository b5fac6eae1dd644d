/** Turns the devices' counters into numbered intervals, and gets them to the controller. Internal. */
@NullMarked
package org.jonaki.agent.metering;

import org.jspecify.annotations.NullMarked;
