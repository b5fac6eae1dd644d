package org.jonaki.server.store;

import org.jonaki.billing.IntervalBilling;
import org.jonaki.server.audit.AuditTrail;

/** Where the control cycle stores things. */
public record CycleStores(DurableFiles disk, IntervalBilling intervals, AuditTrail audit) {}
