/** What the controller keeps between runs, and the disk that it is kept on. */
@NullMarked
package org.jonaki.server.store;

import org.jspecify.annotations.NullMarked;
