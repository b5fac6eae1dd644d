/** Which controller commands a microgrid when two are running. Internal. */
@NullMarked
package org.jonaki.control.election;

import org.jspecify.annotations.NullMarked;
