/** How CPUs join the village: join codes, approval, the settings that each is sent, and commissioning tests. Internal. */
@NullMarked
package org.jonaki.server.enrolment;

import org.jspecify.annotations.NullMarked;
