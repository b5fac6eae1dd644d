/** The public way to test control logic against a simulated village from JUnit. Start at {@link Village}. */
@NullMarked
package org.jonaki.simulator.kit;

import org.jspecify.annotations.NullMarked;
