package org.jonaki.simulator.virtual;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.rig.Accounting;

/** Each site's real books, in memory. They outlast its controller's restarts, and a second controller shares them. */
final class VirtualBooks implements Accounting, AutoCloseable {
    private final Map<Id, Sql> databases = new HashMap<>();
    private final Map<Id, Bookkeeping> latest = new HashMap<>();
    private final Map<Id, List<Count>> counts = new HashMap<>();
    private final Map<Id, Double> firstReadWh = new HashMap<>();

    /** For one run of a controller. Nothing reads the audit trail of a run in virtual time. */
    Bookkeeping open(Site site, InstantSource clock) {
        try {
            var opened = new Bookkeeping(
                    databases.computeIfAbsent(site.id(), first -> Sql.inMemory()),
                    site,
                    Map.of(),
                    new Diary(deeds -> {}, clock));
            latest.put(site.id(), opened);
            return opened;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Looks at a CPU's meter as its agent stores an interval. */
    void witness(Id cpu, Hardware.Unit meter, Interval interval, Moment now) {
        Emulator device = meter.emulator();
        device.firstReadKwh().ifPresent(kwh -> firstReadWh.putIfAbsent(cpu, 1_000 * kwh));
        double wh = firstReadWh.containsKey(cpu) ? 1_000 * device.lastReadKwh() - firstReadWh.get(cpu) : 0;
        counts.computeIfAbsent(cpu, first -> new ArrayList<>())
                .add(new Count(
                        now,
                        wh,
                        stepWh(meter.make()),
                        !device.wasReset() && !interval.notes().contains(Interval.Note.SILENT)));
    }

    @Override
    public List<Count> counts(Id cpu) {
        return counts.getOrDefault(cpu, List.of());
    }

    @Override
    public Bookkeeping bookkeeping(Id site) {
        return requireNonNull(latest.get(site));
    }

    @Override
    public void close() {
        databases.values().forEach(Sql::close);
    }

    /** With a watt-hour for the rounding at each end. */
    private static double stepWh(String make) {
        return switch (make) {
            case "carlo-gavazzi-em340" -> 101;
            case "abb-b2x" -> 11;
            default -> 1.5;
        };
    }
}
