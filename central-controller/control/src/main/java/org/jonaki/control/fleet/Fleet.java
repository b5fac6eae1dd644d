package org.jonaki.control.fleet;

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
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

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
    private final Map<Id, Seat> seats;

    /** In the site's order. A list, since each step copies it. */
    private final List<Optional<Contact>> contacts;

    private final Set<Id> strangers;

    /** {@code place} is among the contacts. */
    private record Seat(Cpu cpu, int place, Duration heartbeat) {}

    private Fleet(Id microgrid, Map<Id, Seat> seats, List<Optional<Contact>> contacts, Set<Id> strangers) {
        this.microgrid = microgrid;
        this.seats = seats;
        this.contacts = contacts;
        this.strangers = strangers;
    }

    /** The balance rests on the figures of batteries, gensets and breakers, so their CPUs report far more often than the rest. */
    public static Fleet of(Site site, Pace pace) {
        Duration ordinary = pace.hurry(site.control().lease().dividedBy(HEARTBEATS_PER_LEASE), FASTEST_HEARTBEAT);
        Duration brisk = pace.hurry(PLANT_HEARTBEAT, FASTEST_PLANT_HEARTBEAT);

        var seats = new HashMap<Id, Seat>();
        for (Cpu cpu : site.cpus()) {
            boolean balancing = !cpu.breakers().isEmpty()
                    || site.sourcesAt(cpu).stream().anyMatch(source -> !(source instanceof Renewable));
            seats.put(cpu.id(), new Seat(cpu, seats.size(), balancing ? brisk : ordinary));
        }
        return new Fleet(site.id(), seats, Collections.nCopies(seats.size(), Optional.empty()), Set.of());
    }

    /** Forgets the CPUs that the site no longer has. */
    public Fleet serving(Site site, Pace pace) {
        Map<Id, Seat> paced = of(site, pace).seats;
        var unknown = new TreeSet<>(strangers);
        unknown.removeAll(paced.keySet());
        return new Fleet(
                microgrid,
                paced,
                site.cpus().stream().map(cpu -> latest(cpu.id())).toList(),
                unknown);
    }

    public Fleet after(List<Message> inbox, Moment now) {
        var next = new ArrayList<>(contacts);
        var unknown = new TreeSet<>(strangers);
        for (Message message : inbox) {
            if (!message.microgrid().equals(microgrid)) {
                continue;
            }
            if (message instanceof Report report && seats.containsKey(report.cpu())) {
                Seat seat = seat(report.cpu());
                next.set(seat.place(), Optional.of(heardFrom(next.get(seat.place()), report, seat.heartbeat(), now)));
            } else if (message instanceof Report report && unknown.size() < STRANGERS_KEPT) {
                unknown.add(report.cpu());
            } else if (message instanceof Presence.OfCpu presence
                    && !presence.online()
                    && seats.containsKey(presence.cpu())) {
                // A birth may be an old one that the broker kept, so only a report brings a CPU online.
                int place = seat(presence.cpu()).place();
                next.set(place, next.get(place).map(Contact::departed));
            }
        }
        return new Fleet(microgrid, seats, next, unknown);
    }

    public Optional<Contact> online(Id cpu, Moment now) {
        Optional<Contact> contact = latest(cpu);
        return isOnline(contact, now) ? contact : Optional.empty();
    }

    /** Its last word, however old. */
    public Optional<Contact> latest(Id cpu) {
        Seat seat = seats.get(cpu);
        return seat == null ? Optional.empty() : contacts.get(seat.place());
    }

    /** The latest report of each CPU that is online. */
    public List<Report> reports(Moment now) {
        return contacts.stream()
                .filter(contact -> isOnline(contact, now))
                .map(contact -> contact.orElseThrow().report())
                .toList();
    }

    /** A few of the CPUs that report but are not in the site file. */
    public List<Id> strangers() {
        return List.copyOf(strangers);
    }

    public Cpu cpu(Id id) {
        return seat(id).cpu();
    }

    public Duration heartbeat(Id cpu) {
        return seat(cpu).heartbeat();
    }

    private Seat seat(Id cpu) {
        return requireNonNull(seats.get(cpu));
    }

    private static boolean isOnline(Optional<Contact> contact, Moment now) {
        return contact.isPresent() && contact.get().isOnline(now);
    }

    private static Contact heardFrom(Optional<Contact> known, Report report, Duration heartbeat, Moment now) {
        Duration patience =
                Duration.ofMillis(Math.max(heartbeat.toMillis() * HEARTBEATS_MISSED, LEAST_PATIENCE.toMillis()));
        return known.isEmpty()
                ? new Contact(report, now, now.plus(patience), Optional.empty())
                : known.get().after(report, now, patience);
    }
}
