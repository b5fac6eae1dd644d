package org.jonaki.server.store;

import org.jonaki.billing.IntervalBilling;
import org.jonaki.server.audit.AuditTrail;

/** All the places in which a controller keeps things. */
public record CycleStores(DurableFiles disk, IntervalBilling intervals, AuditTrail audit) {}
