/** Alarms, from their raising to their clearing. Internal. */
@NullMarked
package org.jonaki.control.alarm;

import org.jspecify.annotations.NullMarked;
