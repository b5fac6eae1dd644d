/**
 * How a CPU joins a village and stays in it: its key and certificate, the scan of its lines, and its stored settings.
 * Internal.
 */
@NullMarked
package org.jonaki.agent.enrolment;

import org.jspecify.annotations.NullMarked;
