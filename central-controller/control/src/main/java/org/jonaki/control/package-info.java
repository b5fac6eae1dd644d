/**
 * The controller's cycle. Start at {@link org.jonaki.control.ControlCycle}, which lists the stages in order. Each stage
 * holds its state here, and takes its rules from a package below. No I/O and no clock. Internal.
 */
@NullMarked
package org.jonaki.control;

import org.jspecify.annotations.NullMarked;
