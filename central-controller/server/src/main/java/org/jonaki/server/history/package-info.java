/** What the village has done: its own thinned history, and the copy of everything that goes to InfluxDB. Internal. */
@NullMarked
package org.jonaki.server.history;

import org.jspecify.annotations.NullMarked;
