package org.jonaki.control.fleet;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;

/** The site's CPUs and the latest word from each. Immutable. */
public final class Fleet {
    private static final int HEARTBEATS_PER_LEASE = 4;
    private static final int HEARTBEATS_MISSED = 3;
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);
    private static final Duration PLANT_HEARTBEAT = Duration.ofSeconds(1);
    private static final Duration FASTEST_PLANT_HEARTBEAT = Duration.ofMillis(200);
    private static final Duration FASTEST_HEARTBEAT = Duration.ofSeconds(1);
    private static final int STRANGERS_KEPT = 8;

    private final Id microgrid;
    private final Map<Id, Duration> heartbeats;
    private final Map<Id, Contact> contacts;
    private final Set<Id> strangers;

    private Fleet(Id microgrid, Map<Id, Duration> heartbeats, Map<Id, Contact> contacts, Set<Id> strangers) {
        this.microgrid = microgrid;
        this.heartbeats = heartbeats;
        this.contacts = contacts;
        this.strangers = strangers;
    }

    /** The balance rests on the figures of batteries, gensets and breakers, so their CPUs report far more often than the rest. */
    public static Fleet of(Site site, Pace pace) {
        Duration ordinary = pace.hurry(site.control().lease().dividedBy(HEARTBEATS_PER_LEASE), FASTEST_HEARTBEAT);
        Duration brisk = pace.hurry(PLANT_HEARTBEAT, FASTEST_PLANT_HEARTBEAT);

        Map<Id, Duration> heartbeats = site.cpus().stream()
                .collect(Collectors.toMap(
                        Cpu::id,
                        cpu -> !cpu.breakers().isEmpty()
                                        || site.sourcesAt(cpu).stream()
                                                .anyMatch(source -> !(source instanceof Renewable))
                                ? brisk
                                : ordinary));
        return new Fleet(site.id(), heartbeats, Map.of(), Set.of());
    }

    /** Forgets the CPUs that the site no longer has. */
    public Fleet serving(Site site, Pace pace) {
        Map<Id, Duration> paced = of(site, pace).heartbeats;
        var known = new HashMap<>(contacts);
        known.keySet().retainAll(paced.keySet());
        var unknown = new TreeSet<>(strangers);
        unknown.removeAll(paced.keySet());
        return new Fleet(microgrid, paced, known, unknown);
    }

    public Fleet after(List<Message> inbox, Moment now) {
        var next = new HashMap<>(contacts);
        var unknown = new TreeSet<>(strangers);
        for (Message message : inbox) {
            if (!message.microgrid().equals(microgrid)) {
                continue;
            }
            if (message instanceof Report report && heartbeats.containsKey(report.cpu())) {
                next.put(report.cpu(), heardFrom(next.get(report.cpu()), report, now));
            } else if (message instanceof Report report && unknown.size() < STRANGERS_KEPT) {
                unknown.add(report.cpu());
            } else if (message instanceof Presence.OfCpu presence && !presence.online()) {
                // A birth may be an old one that the broker kept, so only a report brings a CPU online.
                next.computeIfPresent(presence.cpu(), (cpu, contact) -> contact.departed());
            }
        }
        return new Fleet(microgrid, heartbeats, next, unknown);
    }

    public Optional<Contact> online(Id cpu, Moment now) {
        return Optional.ofNullable(contacts.get(cpu)).filter(contact -> contact.isOnline(now));
    }

    /** Its last word, however old. */
    public Optional<Contact> latest(Id cpu) {
        return Optional.ofNullable(contacts.get(cpu));
    }

    /** The latest report of each CPU that is online. */
    public List<Report> reports(Moment now) {
        return contacts.values().stream()
                .filter(contact -> contact.isOnline(now))
                .map(Contact::report)
                .toList();
    }

    /** A few of the CPUs that report but are not in the site file. */
    public List<Id> strangers() {
        return List.copyOf(strangers);
    }

    public Duration heartbeat(Id cpu) {
        return requireNonNull(heartbeats.get(cpu));
    }

    private Contact heardFrom(@Nullable Contact known, Report report, Moment now) {
        Duration patience = Duration.ofMillis(
                Math.max(heartbeat(report.cpu()).toMillis() * HEARTBEATS_MISSED, LEAST_PATIENCE.toMillis()));
        return known == null
                ? new Contact(report, now, now.plus(patience), Optional.empty())
                : known.after(report, now, patience);
    }
}
