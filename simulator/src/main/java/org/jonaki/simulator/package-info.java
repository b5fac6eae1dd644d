/** A village of real agents around a simulated plant. Internal. */
@NullMarked
package org.jonaki.simulator;

import org.jspecify.annotations.NullMarked;
