/** The HTTP API, and the gate in front of it and of the console, served by Micronaut. Internal. */
@NullMarked
package org.jonaki.server.api;

import org.jspecify.annotations.NullMarked;
