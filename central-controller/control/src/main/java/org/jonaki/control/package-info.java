/**
 * The controller's cycle. Start at {@link org.jonaki.control.ControlCycle}, which lists the stages in order. Each stage
 * takes its rules from a package below. There is no I/O and no clock here: MQTT messages enter and leave through the
 * server's {@code ControlLoop} and {@code CycleRunner}. Internal.
 */
@NullMarked
package org.jonaki.control;

import org.jspecify.annotations.NullMarked;
