/** The village's history: means of its metrics in SQLite, and an optional copy of all telemetry in InfluxDB. Internal. */
@NullMarked
package org.jonaki.server.history;

import org.jspecify.annotations.NullMarked;
