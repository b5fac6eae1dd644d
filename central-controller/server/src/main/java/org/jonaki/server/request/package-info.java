/** Reads the bodies, paths and queries of requests strictly. A wrong value is refused, with its key. Internal. */
@NullMarked
package org.jonaki.server.request;

import org.jspecify.annotations.NullMarked;
