package org.jonaki.server.store;

/** All the places in which a controller keeps things. */
public record Stores(Disk disk, IntervalBook intervals, AuditTrail audit) {}
