/** The register of CPUs: join codes, who has joined, what each has been given, and its settings. Internal. */
@NullMarked
package org.jonaki.server.enrolment;

import org.jspecify.annotations.NullMarked;
