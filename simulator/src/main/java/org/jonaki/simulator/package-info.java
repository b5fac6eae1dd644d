/**
 * Runs the real agents and controller against a simulated plant. Only {@code kit} is public API.
 *
 * <p>{@code plant} is the physics, and {@code device} puts Modbus devices on it. A {@code rig} adds agents and
 * controllers, in {@code virtual} time or in {@code realtime}. A {@code scenario} steps a rig through events, while
 * {@code safety} checks every step. A {@code campaign} generates scenarios, and {@code report} writes the results.
 */
@NullMarked
package org.jonaki.simulator;

import org.jspecify.annotations.NullMarked;
