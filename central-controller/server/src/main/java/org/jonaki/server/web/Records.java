package org.jonaki.server.web;

import java.util.Optional;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.history.Influx;
import org.jonaki.server.history.Means;
import org.jonaki.server.history.Shortfalls;
import org.jonaki.server.store.AuditLog;

/** What the controller has on disk, for the routes to read. */
public record Records(
        AuditLog audit, Bookkeeping bookkeeping, Means means, Shortfalls shortfalls, Optional<Influx> influx) {}
