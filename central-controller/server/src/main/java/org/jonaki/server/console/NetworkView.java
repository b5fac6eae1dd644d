package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.switching.BreakerSequence;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** The one-line diagram, from the site file and what the breakers report. */
public final class NetworkView {
    private static final String LIVE = "live";
    private static final String DEAD = "dead";
    private static final String UNKNOWN = "unknown";

    private final ConsolePage page;
    private final Localizer i18n;
    private final ControlStatus status;
    private final Site site;

    NetworkView(ConsolePage page) {
        this.page = page;
        i18n = page.i18n();
        status = page.status();
        site = page.site();
    }

    public String busSupply() {
        if (status.stage() != ControlStatus.Stage.IN_COMMAND || page.isStale()) {
            return UNKNOWN;
        }
        if (status.balance().isBlackout()) {
            return isBusSeenDead() ? DEAD : UNKNOWN;
        }
        return status.frequencyHz().isPresent() ? LIVE : UNKNOWN;
    }

    public Badge bus() {
        return supplyBadge(busSupply());
    }

    /** The village's own, on the main bus. */
    public List<EquipmentRow> sources() {
        return sourcesAt(Optional.empty());
    }

    public int cpus() {
        return cpusAt(Optional.empty());
    }

    public List<DiagramBranch> links() {
        return Stream.concat(
                        site.sources(Grid.class).stream().map(Grid::id),
                        site.ties().stream().map(Tie::id))
                .map(this::link)
                .toList();
    }

    public List<DiagramBranch> feeders() {
        return feedersFrom(Optional.empty(), busSupply());
    }

    public List<OrderView> orders() {
        return OrderView.all(page).stream()
                .filter(order -> OperatorAction.OPEN.subjects(site).stream().anyMatch(order::concerns))
                .toList();
    }

    /** Arrays at CPUs that have loads. */
    static Set<Id> rooftopSources(Site site) {
        Set<Id> arrays = site.sources(Pv.class).stream().map(Pv::id).collect(Collectors.toSet());
        return site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .flatMap(cpu -> cpu.sources().stream())
                .filter(arrays::contains)
                .collect(Collectors.toSet());
    }

    private List<DiagramBranch> feedersFrom(Optional<Id> from, String upstreamSupply) {
        return site.feeders().stream()
                .filter(feeder -> feeder.from().equals(from))
                .map(feeder -> feeder(feeder.id(), upstreamSupply))
                .toList();
    }

    private DiagramBranch feeder(Id id, String upstreamSupply) {
        String supply = supply(id, upstreamSupply);
        Optional<Id> location = Optional.of(id);
        return new DiagramBranch(
                id,
                contact(id),
                supply,
                badges(id, supply),
                note(id),
                lockHolders(id),
                sourcesAt(location),
                cpusAt(location),
                feedersFrom(location, supply),
                buttons(id, "open", "lock-out"));
    }

    /** Its far side is another's, so it is never called dead. */
    private DiagramBranch link(Id id) {
        String supply = breaker(id).hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site)
                        && !busSupply().equals(UNKNOWN)
                ? LIVE
                : UNKNOWN;
        return new DiagramBranch(
                id,
                contact(id),
                supply,
                badges(id, supply),
                note(id),
                lockHolders(id),
                List.of(),
                0,
                List.of(),
                buttons(id, "island", "lock-out-link"));
    }

    /** A closed breaker alone does not make it live, nor an open one dead. */
    private String supply(Id feeder, String upstreamSupply) {
        if (busSupply().equals(UNKNOWN)) {
            return UNKNOWN;
        }
        if (breaker(feeder).hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site)
                || status.isVoltageSeenBehind(feeder)) {
            return LIVE;
        }
        return status.isDeadBehind(feeder)
                        || (upstreamSupply.equals(DEAD) && breaker(feeder).isClosed())
                ? DEAD
                : UNKNOWN;
    }

    /** The controller's own test for a blackout is looser, as nobody's hands depend on it. */
    private boolean isBusSeenDead() {
        PowerBalance balance = status.balance();
        DoubleStream volts = Stream.<SourceStatus<?>>concat(balance.batteries().stream(), balance.gensets().stream())
                .flatMapToDouble(seen -> seen.readings().valid(Quantity.VOLTAGE_V).stream());
        return balance.gensets().stream()
                        .allMatch(seen -> seen.state() == SourceState.STOPPED || seen.state() == SourceState.FAULT)
                && DoubleStream.concat(volts, balance.topology().busVoltageV().stream())
                        .allMatch(one -> one < BreakerTelemetry.LIVE_SHARE * site.voltageV());
    }

    private String contact(Id id) {
        return breaker(id).isClosed() ? "closed" : breaker(id).isOpen() ? "open" : UNKNOWN;
    }

    private List<Badge> badges(Id id, String supply) {
        Stream<Badge> breaker = sequence(id).filter(one -> one.phase() != BreakerPhase.CLOSED).stream()
                .map(one -> (one.needsManualReset() ? Badge.Tone.BAD : Badge.Tone.BUSY)
                        .badge(i18n.constant("phase", one.phase())));
        return Stream.concat(Stream.of(supplyBadge(supply)), breaker).toList();
    }

    private Badge supplyBadge(String supply) {
        return (supply.equals(LIVE) ? Badge.Tone.GOOD : supply.equals(DEAD) ? Badge.Tone.QUIET : Badge.Tone.WARNING)
                .badge(i18n.text("supply." + supply));
    }

    private String note(Id id) {
        if (site.switcherOf(id).isEmpty()) {
            return i18n.text("network.by-hand");
        }
        return String.join(
                " · ",
                i18n.constant("breaker", breaker(id).state()),
                i18n.kw(breaker(id).kw()),
                i18n.quantity(breaker(id).readings().valid(Quantity.VOLTAGE_V), 0, "v"));
    }

    private List<String> lockHolders(Id id) {
        return ordersOn(id)
                .map(OrderView::request)
                .filter(request -> request.action() == OperatorAction.LOCK_OUT)
                .map(OperatorRequest::who)
                .toList();
    }

    private List<CommandButton> buttons(Id id, String opening, String locking) {
        if (site.switcherOf(id).isEmpty()) {
            return List.of();
        }
        var commands = new ArrayList<CommandButton>();
        if (sequence(id).filter(BreakerSequence::needsManualReset).isPresent()) {
            commands.addAll(EquipmentRow.forOperators(
                    page, Stream.of(CommandButton.of(OperatorAction.RESET, id).withKey("reset-line"))));
        }
        if (ordersOn(id).findAny().isEmpty()
                && sequence(id).filter(BreakerSequence::needsManualReset).isEmpty()) {
            commands.addAll(EquipmentRow.forOperators(
                    page, Stream.of(CommandButton.of(OperatorAction.OPEN, id).withKey(opening))));
        }
        if (page.may(Permission.MAKE_SAFE)
                && !lockHolders(id).contains(page.caller().name())) {
            commands.add(CommandButton.of(OperatorAction.LOCK_OUT, id).withKey(locking));
        }
        ordersOn(id).forEach(order -> commands.addAll(order.buttons()));
        return commands;
    }

    private List<EquipmentRow> sourcesAt(Optional<Id> feeder) {
        Set<Id> location = site.cpus().stream()
                .filter(cpu -> cpu.feeder().equals(feeder))
                .flatMap(cpu -> cpu.sources().stream())
                .collect(Collectors.toCollection(HashSet::new));
        location.removeAll(rooftopSources(site));
        return status.balance()
                .sources()
                .filter(seen -> location.contains(seen.id()))
                .map(seen -> EquipmentRow.of(seen, page))
                .toList();
    }

    private int cpusAt(Optional<Id> feeder) {
        return (int)
                site.cpus().stream().filter(cpu -> cpu.feeder().equals(feeder)).count();
    }

    private Stream<OrderView> ordersOn(Id id) {
        return OrderView.all(page).stream().filter(order -> order.concerns(id));
    }

    private Optional<BreakerSequence> sequence(Id id) {
        return status.network().switchboard().all().stream()
                .filter(one -> one.line().id().equals(id))
                .findFirst();
    }

    private BreakerTelemetry breaker(Id id) {
        return status.balance().topology().breaker(id);
    }
}
