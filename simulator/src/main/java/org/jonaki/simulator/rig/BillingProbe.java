package org.jonaki.simulator.rig;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingService;
import org.jonaki.database.Database;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.Emulator;

/**
 * Each site's real billing database in virtual time, and what the simulated meters really counted. It is in memory,
 * outlasts restarts, and is shared by a second controller.
 */
public final class BillingProbe implements AutoCloseable {
    private final Map<Id, Database> databases = new HashMap<>();
    private final Map<Id, BillingService> latest = new HashMap<>();
    private final Map<Id, List<MeterCount>> counts = new HashMap<>();
    private final Map<Id, Double> firstReadWh = new HashMap<>();

    /**
     * What a CPU's meter had counted when its agent closed an interval, since the agent first read it.
     *
     * @param toleranceWh how far the meter's register can be from that
     * @param exact false if the meter had been reset, or was not being read, so that the agent may rightly have less
     */
    public record MeterCount(NetworkTime at, double wh, double toleranceWh, boolean exact) {}

    /** For one run of a controller. Nothing reads the audit trail of a run in virtual time. */
    public BillingService open(Site site, InstantSource clock) {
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
    public void recordCount(Id cpu, Emulator device, Interval interval, NetworkTime now) {
        device.firstReadKwh().ifPresent(kwh -> firstReadWh.putIfAbsent(cpu, 1_000 * kwh));
        double wh = firstReadWh.containsKey(cpu) ? 1_000 * device.lastReadKwh() - firstReadWh.get(cpu) : 0;
        boolean exact = !device.wasCounterReset() && !interval.notes().contains(Interval.Note.SILENT);
        var count = new MeterCount(now, wh, device.counterToleranceWh(), exact);
        counts.computeIfAbsent(cpu, first -> new ArrayList<>()).add(count);
    }

    /** One for each of its intervals, in order. */
    public List<MeterCount> counts(Id cpu) {
        return counts.getOrDefault(cpu, List.of());
    }

    /** That of the site's latest controller. */
    public BillingService service(Id site) {
        return requireNonNull(latest.get(site));
    }

    public BillingDatabase database(Id site) {
        return service(site).billing();
    }

    @Override
    public void close() {
        databases.values().forEach(Database::close);
    }
}
