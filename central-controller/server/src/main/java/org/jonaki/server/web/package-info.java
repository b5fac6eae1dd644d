/** The HTTP API and the live page, served by Micronaut. Internal. */
@NullMarked
package org.jonaki.server.web;

import org.jspecify.annotations.NullMarked;
