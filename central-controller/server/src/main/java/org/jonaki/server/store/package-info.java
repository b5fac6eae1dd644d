/** What the controller keeps between runs, and the disk that it is kept on. Internal. */
@NullMarked
package org.jonaki.server.store;

import org.jspecify.annotations.NullMarked;
