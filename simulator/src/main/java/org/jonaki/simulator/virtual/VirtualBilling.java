package org.jonaki.simulator.virtual;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.billing.BillingService;
import org.jonaki.database.Database;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.rig.BillingProbe;

/** Each site's real billing database, in memory. It outlasts restarts, and a second controller shares it. */
final class VirtualBilling implements BillingProbe, AutoCloseable {
    private final Map<Id, Database> databases = new HashMap<>();
    private final Map<Id, BillingService> latest = new HashMap<>();
    private final Map<Id, List<MeterCount>> counts = new HashMap<>();
    private final Map<Id, Double> firstReadWh = new HashMap<>();

    /** For one run of a controller. Nothing reads the audit trail of a run in virtual time. */
    BillingService open(Site site, InstantSource clock) {
        try {
            Database database = databases.computeIfAbsent(site.id(), first -> Database.inMemory());
            var opened = new BillingService(database, site, Map.of(), clock, events -> {});
            latest.put(site.id(), opened);
            return opened;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Looks at a CPU's meter as its agent stores an interval. */
    void recordCount(Id cpu, Emulator device, Interval interval, NetworkTime now) {
        device.firstReadKwh().ifPresent(kwh -> firstReadWh.putIfAbsent(cpu, 1_000 * kwh));
        double wh = firstReadWh.containsKey(cpu) ? 1_000 * device.lastReadKwh() - firstReadWh.get(cpu) : 0;
        boolean exact = !device.wasCounterReset() && !interval.notes().contains(Interval.Note.SILENT);
        var count = new MeterCount(now, wh, device.counterToleranceWh(), exact);
        counts.computeIfAbsent(cpu, first -> new ArrayList<>()).add(count);
    }

    @Override
    public List<MeterCount> counts(Id cpu) {
        return counts.getOrDefault(cpu, List.of());
    }

    @Override
    public BillingService service(Id site) {
        return requireNonNull(latest.get(site));
    }

    @Override
    public void close() {
        databases.values().forEach(Database::close);
    }
}
