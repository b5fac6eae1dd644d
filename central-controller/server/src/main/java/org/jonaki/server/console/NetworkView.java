package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.network.BreakerSequence;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.people.Right;
import org.jonaki.server.words.Words;

/** The one-line diagram, from the site file and what the breakers report. */
public final class NetworkView {
    private static final String LIVE = "live";
    private static final String DEAD = "dead";
    private static final String UNKNOWN = "unknown";

    private final Page page;
    private final Words words;
    private final Status status;
    private final Site site;

    NetworkView(Page page) {
        this.page = page;
        words = page.words();
        status = page.status();
        site = page.site();
    }

    public String busSupply() {
        if (status.stage() != Status.Stage.IN_COMMAND || page.isStale()) {
            return UNKNOWN;
        }
        if (status.balance().isBlackout()) {
            return isBusSeenDead() ? DEAD : UNKNOWN;
        }
        return status.frequencyHz().isPresent() ? LIVE : UNKNOWN;
    }

    public Mark bus() {
        return markOf(busSupply());
    }

    /** The village's own, on the main bus. */
    public List<Part> sources() {
        return sourcesAt(Optional.empty());
    }

    public int cpus() {
        return cpusAt(Optional.empty());
    }

    public List<Branch> links() {
        return Stream.concat(
                        site.sources(Grid.class).stream().map(Grid::id),
                        site.ties().stream().map(Tie::id))
                .map(this::link)
                .toList();
    }

    public List<Branch> feeders() {
        return feedersFrom(Optional.empty(), busSupply());
    }

    public List<Order> orders() {
        return Order.allOn(page).stream()
                .filter(order -> Action.OPEN.subjects(site).stream().anyMatch(order::concerns))
                .toList();
    }

    /** Arrays at CPUs that have loads. */
    static Set<Id> customersSources(Site site) {
        Set<Id> arrays = site.sources(Pv.class).stream().map(Pv::id).collect(Collectors.toSet());
        return site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .flatMap(cpu -> cpu.sources().stream())
                .filter(arrays::contains)
                .collect(Collectors.toSet());
    }

    private List<Branch> feedersFrom(Optional<Id> from, String above) {
        return site.feeders().stream()
                .filter(feeder -> feeder.from().equals(from))
                .map(feeder -> feeder(feeder.id(), above))
                .toList();
    }

    private Branch feeder(Id id, String above) {
        String supply = supply(id, above);
        Optional<Id> here = Optional.of(id);
        return new Branch(
                id,
                contact(id),
                supply,
                marks(id, supply),
                note(id),
                holders(id),
                sourcesAt(here),
                cpusAt(here),
                feedersFrom(here, supply),
                commands(id, "open", "lock-out"));
    }

    /** Its far side is another's, so it is never called dead. */
    private Branch link(Id id) {
        String supply =
                seen(id).showsAtLeast(SeenBreaker.LIVE, site) && !busSupply().equals(UNKNOWN) ? LIVE : UNKNOWN;
        return new Branch(
                id,
                contact(id),
                supply,
                marks(id, supply),
                note(id),
                holders(id),
                List.of(),
                0,
                List.of(),
                commands(id, "island", "lock-out-link"));
    }

    /** A closed breaker alone does not make it live, nor an open one dead. */
    private String supply(Id feeder, String above) {
        if (busSupply().equals(UNKNOWN)) {
            return UNKNOWN;
        }
        if (seen(feeder).showsAtLeast(SeenBreaker.LIVE, site) || status.isVoltageSeenBehind(feeder)) {
            return LIVE;
        }
        return status.isDeadBehind(feeder)
                        || (above.equals(DEAD) && seen(feeder).isClosed())
                ? DEAD
                : UNKNOWN;
    }

    /** The controller's own test for a blackout is looser, as nobody's hands depend on it. */
    private boolean isBusSeenDead() {
        Balance balance = status.balance();
        DoubleStream volts = Stream.<Seen<?>>concat(balance.batteries().stream(), balance.gensets().stream())
                .flatMapToDouble(seen -> seen.readings().valid(Quantity.VOLTAGE_V).stream());
        return balance.gensets().stream()
                        .allMatch(seen -> seen.state() == SourceState.STOPPED || seen.state() == SourceState.FAULT)
                && DoubleStream.concat(volts, balance.layout().busVolts().stream())
                        .allMatch(one -> one < SeenBreaker.LIVE * site.voltageV());
    }

    private String contact(Id id) {
        return seen(id).isClosed() ? "closed" : seen(id).isOpen() ? "open" : UNKNOWN;
    }

    private List<Mark> marks(Id id, String supply) {
        Stream<Mark> breaker = sequence(id).filter(one -> one.phase() != BreakerSequence.Phase.CLOSED).stream()
                .map(one -> (one.waitsForAPerson() ? Mark.Tone.BAD : Mark.Tone.BUSY)
                        .saying(words.of("phase", one.phase())));
        return Stream.concat(Stream.of(markOf(supply)), breaker).toList();
    }

    private Mark markOf(String supply) {
        return (supply.equals(LIVE) ? Mark.Tone.GOOD : supply.equals(DEAD) ? Mark.Tone.QUIET : Mark.Tone.WARNING)
                .saying(words.say("supply." + supply));
    }

    private String note(Id id) {
        if (site.switcherOf(id).isEmpty()) {
            return words.say("network.by-hand");
        }
        return String.join(
                " · ",
                words.of("breaker", seen(id).state()),
                words.kw(seen(id).kw()),
                words.figure(seen(id).readings().valid(Quantity.VOLTAGE_V), 0, "v"));
    }

    private List<String> holders(Id id) {
        return ordersOn(id)
                .map(Order::request)
                .filter(request -> request.action() == Action.LOCK_OUT)
                .map(Request::who)
                .toList();
    }

    private List<Command> commands(Id id, String opening, String locking) {
        if (site.switcherOf(id).isEmpty()) {
            return List.of();
        }
        var commands = new ArrayList<Command>();
        if (sequence(id).filter(BreakerSequence::waitsForAPerson).isPresent()) {
            commands.addAll(
                    Part.allowed(page, Stream.of(Command.of(Action.RESET, id).as("reset-line"))));
        }
        if (ordersOn(id).findAny().isEmpty()
                && sequence(id).filter(BreakerSequence::waitsForAPerson).isEmpty()) {
            commands.addAll(
                    Part.allowed(page, Stream.of(Command.of(Action.OPEN, id).as(opening))));
        }
        if (page.may(Right.MAKE_SAFE) && !holders(id).contains(page.caller().name())) {
            commands.add(Command.of(Action.LOCK_OUT, id).as(locking));
        }
        ordersOn(id).forEach(order -> commands.addAll(order.commands()));
        return commands;
    }

    private List<Part> sourcesAt(Optional<Id> feeder) {
        Set<Id> here = site.cpus().stream()
                .filter(cpu -> cpu.feeder().equals(feeder))
                .flatMap(cpu -> cpu.sources().stream())
                .collect(Collectors.toCollection(HashSet::new));
        here.removeAll(customersSources(site));
        return status.balance()
                .sources()
                .filter(seen -> here.contains(seen.id()))
                .map(seen -> Part.of(seen, page))
                .toList();
    }

    private int cpusAt(Optional<Id> feeder) {
        return (int)
                site.cpus().stream().filter(cpu -> cpu.feeder().equals(feeder)).count();
    }

    private Stream<Order> ordersOn(Id id) {
        return Order.allOn(page).stream().filter(order -> order.concerns(id));
    }

    private Optional<BreakerSequence> sequence(Id id) {
        return status.network().switchboard().all().stream()
                .filter(one -> one.line().id().equals(id))
                .findFirst();
    }

    private SeenBreaker seen(Id id) {
        return status.balance().layout().breaker(id);
    }
}
