package org.jonaki.control.telemetry;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** The site's CPUs and the latest report of each. Immutable. */
public final class CpuTelemetry {
    private static final int HEARTBEATS_PER_LEASE = 4;
    private static final int HEARTBEATS_MISSED = 3;
    private static final Duration MIN_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration BALANCING_HEARTBEAT = Duration.ofSeconds(1);
    private static final Duration MIN_BALANCING_HEARTBEAT = Duration.ofMillis(200);
    private static final Duration MIN_HEARTBEAT = Duration.ofSeconds(1);
    private static final int MAX_UNKNOWN_CPUS = 8;

    private final Id microgrid;
    private final Map<Id, Slot> slots;

    /** In the site's order. A list, since each cycle copies it. */
    private final List<Optional<ReceivedReport>> latestReports;

    private final Set<Id> unknownCpus;

    /** {@code index} is in {@link #latestReports}. */
    private record Slot(Cpu cpu, int index, Duration heartbeat) {}

    private CpuTelemetry(
            Id microgrid, Map<Id, Slot> slots, List<Optional<ReceivedReport>> latestReports, Set<Id> unknownCpus) {
        this.microgrid = microgrid;
        this.slots = slots;
        this.latestReports = latestReports;
        this.unknownCpus = unknownCpus;
    }

    /** The power balance rests on batteries, gensets and breakers, so their CPUs report far more often than the rest. */
    public static CpuTelemetry of(Site site, TimeScale timeScale) {
        Duration ordinary = timeScale.toRealTime(site.control().lease().dividedBy(HEARTBEATS_PER_LEASE), MIN_HEARTBEAT);
        Duration fast = timeScale.toRealTime(BALANCING_HEARTBEAT, MIN_BALANCING_HEARTBEAT);

        var slots = new HashMap<Id, Slot>();
        for (Cpu cpu : site.cpus()) {
            boolean balancing = !cpu.breakers().isEmpty()
                    || site.sourcesAt(cpu).stream().anyMatch(source -> !(source instanceof Curtailable));
            slots.put(cpu.id(), new Slot(cpu, slots.size(), balancing ? fast : ordinary));
        }
        return new CpuTelemetry(site.id(), slots, Collections.nCopies(slots.size(), Optional.empty()), Set.of());
    }

    /** Forgets the CPUs that the site no longer has. */
    public CpuTelemetry withSite(Site site, TimeScale timeScale) {
        Map<Id, Slot> newSlots = of(site, timeScale).slots;
        var unknown = new TreeSet<>(unknownCpus);
        unknown.removeAll(newSlots.keySet());
        return new CpuTelemetry(
                microgrid,
                newSlots,
                site.cpus().stream().map(cpu -> latest(cpu.id())).toList(),
                unknown);
    }

    public CpuTelemetry update(List<Message> inbox, NetworkTime now) {
        var next = new ArrayList<>(latestReports);
        var unknown = new TreeSet<>(unknownCpus);
        for (Message message : inbox) {
            if (!message.microgrid().equals(microgrid)) {
                continue;
            }
            if (message instanceof Report report && slots.containsKey(report.cpu())) {
                Slot slot = slot(report.cpu());
                next.set(slot.index(), Optional.of(nextReport(next.get(slot.index()), report, slot.heartbeat(), now)));
            } else if (message instanceof Report report && unknown.size() < MAX_UNKNOWN_CPUS) {
                unknown.add(report.cpu());
            } else if (message instanceof Presence.OfCpu presence
                    && !presence.online()
                    && slots.containsKey(presence.cpu())) {
                // A birth may be an old one that the broker kept, so only a report brings a CPU online.
                int index = slot(presence.cpu()).index();
                next.set(index, next.get(index).map(ReceivedReport::offline));
            }
        }
        return new CpuTelemetry(microgrid, slots, next, unknown);
    }

    public Optional<ReceivedReport> online(Id cpu, NetworkTime now) {
        Optional<ReceivedReport> received = latest(cpu);
        return isOnline(received, now) ? received : Optional.empty();
    }

    /** Its last report, however old. */
    public Optional<ReceivedReport> latest(Id cpu) {
        Slot slot = slots.get(cpu);
        return slot == null ? Optional.empty() : latestReports.get(slot.index());
    }

    /** The latest report of each CPU that is online. */
    public List<Report> reports(NetworkTime now) {
        return reportsSince(NetworkTime.LONG_AGO, now);
    }

    public List<Report> reportsSince(NetworkTime since, NetworkTime now) {
        return latestReports.stream()
                .filter(one ->
                        isOnline(one, now) && !one.orElseThrow().receivedAt().isBefore(since))
                .map(one -> one.orElseThrow().report())
                .toList();
    }

    /** A few of the CPUs that report but are not in the site file. */
    public List<Id> unknownCpus() {
        return List.copyOf(unknownCpus);
    }

    public Cpu cpu(Id id) {
        return slot(id).cpu();
    }

    public Duration heartbeat(Id cpu) {
        return slot(cpu).heartbeat();
    }

    private Slot slot(Id cpu) {
        return requireNonNull(slots.get(cpu));
    }

    private static boolean isOnline(Optional<ReceivedReport> received, NetworkTime now) {
        return received.isPresent() && received.get().isOnline(now);
    }

    private static ReceivedReport nextReport(
            Optional<ReceivedReport> known, Report report, Duration heartbeat, NetworkTime now) {
        Duration timeout =
                Duration.ofMillis(Math.max(heartbeat.toMillis() * HEARTBEATS_MISSED, MIN_TIMEOUT.toMillis()));
        return known.isEmpty()
                ? new ReceivedReport(report, now, now.plus(timeout), Optional.empty())
                : known.get().update(report, now, timeout);
    }
}
