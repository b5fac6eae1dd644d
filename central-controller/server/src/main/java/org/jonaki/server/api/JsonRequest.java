package org.jonaki.server.api;

/** An {@code @Introspected} record that {@link JsonRequestBinder} reads from the body, and validates before the route runs. */
interface JsonRequest {}
