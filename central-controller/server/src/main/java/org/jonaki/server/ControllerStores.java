package org.jonaki.server;

import java.util.Optional;
import org.jonaki.billing.BillingService;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.InfluxExporter;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.UnservedTimeStore;

/** What the controller has on disk. */
record ControllerStores(
        SqliteAuditTrail audit,
        BillingService billing,
        MetricStore metrics,
        UnservedTimeStore unservedTime,
        Optional<InfluxExporter> influx) {}
