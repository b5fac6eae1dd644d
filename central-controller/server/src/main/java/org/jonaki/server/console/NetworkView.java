package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.server.auth.Permission;

/** The one-line diagram, from the site file and what the breakers report. */
public final class NetworkView extends PageView {
    private static final String LIVE = "live";
    private static final String DEAD = "dead";
    private static final String UNKNOWN = "unknown";

    /**
     * A feeder, a grid or a tie in the one-line diagram, with all that hangs on it.
     *
     * @param contact closed, open or unknown
     * @param supply live, dead or unknown. Dead is said only of what is seen to be
     * @param lockHolders those who have locked it out
     */
    public record Branch(
            Id id,
            String contact,
            String supply,
            List<Badge> badges,
            String note,
            List<String> lockHolders,
            List<EquipmentView.Row> sources,
            int cpus,
            List<Branch> branches,
            List<CommandButton> buttons) {}

    NetworkView(ConsolePage page) {
        super(page);
    }

    public String busSupply() {
        if (!snapshot.isInCommand() || page.isStale()) {
            return UNKNOWN;
        }
        if (snapshot.power().blackout()) {
            return isBusSeenDead() ? DEAD : UNKNOWN;
        }
        return snapshot.frequencyHz().isPresent() ? LIVE : UNKNOWN;
    }

    public Badge bus() {
        return supplyBadge(busSupply());
    }

    /** The village's own, on the main bus. */
    public List<EquipmentView.Row> sources() {
        return sourcesAt(Optional.empty());
    }

    public int cpus() {
        return cpusAt(Optional.empty()).size();
    }

    /** The far side of a grid or a tie is someone else's, so it is never called dead. */
    public List<Branch> links() {
        return Stream.concat(
                        site.importConnections().stream().map(Source::id),
                        site.ties().stream().map(Tie::id))
                .map(id -> branch(id, hasVoltage(id) && !busSupply().equals(UNKNOWN) ? LIVE : UNKNOWN, false))
                .toList();
    }

    public List<Branch> feeders() {
        return feedersFrom(Optional.empty(), busSupply());
    }

    public List<OrderView> orders() {
        return page.ordersOn(OperatorAction.OPEN.subjects(site));
    }

    private List<Branch> feedersFrom(Optional<Id> from, String upstreamSupply) {
        return site.feeders().stream()
                .filter(feeder -> feeder.from().equals(from))
                .map(feeder -> branch(feeder.id(), supply(feeder.id(), upstreamSupply), true))
                .toList();
    }

    private Branch branch(Id id, String supply, boolean isFeeder) {
        BreakerTelemetry breaker = snapshot.breakerTelemetry(id);
        boolean byHand = site.switcherOf(id).isEmpty();
        Optional<Id> farEnd = Optional.of(id);
        return new Branch(
                id,
                breaker.isClosed() ? "closed" : breaker.isOpen() ? "open" : UNKNOWN,
                supply,
                badges(id, supply),
                byHand ? i18n.text("network.by-hand") : readings(breaker),
                lockHolders(id),
                sourcesAt(farEnd),
                cpusAt(farEnd).size(),
                feedersFrom(farEnd, supply),
                byHand ? List.of() : buttons(id, isFeeder));
    }

    /** A closed breaker alone does not make a feeder live, nor an open one dead. */
    private String supply(Id feeder, String upstreamSupply) {
        if (busSupply().equals(UNKNOWN)) {
            return UNKNOWN;
        }
        if (hasVoltage(feeder) || snapshot.isVoltageSeenBehind(feeder)) {
            return LIVE;
        }
        boolean closedOntoDead =
                upstreamSupply.equals(DEAD) && snapshot.breakerTelemetry(feeder).isClosed();
        return snapshot.isDeadBehind(feeder) || closedOntoDead ? DEAD : UNKNOWN;
    }

    private boolean hasVoltage(Id line) {
        return snapshot.breakerTelemetry(line).hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site);
    }

    /** Stricter than the controller's test for a blackout, because a person may touch the bus. */
    private boolean isBusSeenDead() {
        DoubleStream volts = snapshot.sources().stream()
                .filter(status -> !(status.source() instanceof Curtailable))
                .flatMapToDouble(status -> status.readings().valid(Quantity.VOLTAGE_V).stream());
        return snapshot.sources(Dispatchable.class).stream().allMatch(genset -> OrderView.isStopped(genset.state()))
                && DoubleStream.concat(volts, snapshot.power().busVoltageV().stream())
                        .allMatch(voltageV -> voltageV < BreakerTelemetry.LIVE_SHARE * site.voltageV());
    }

    private List<Badge> badges(Id id, String supply) {
        BreakerPhase phase = phase(id);
        Tone tone = phase.needsManualReset() ? Tone.BAD : Tone.BUSY;
        return phase == BreakerPhase.CLOSED
                ? List.of(supplyBadge(supply))
                : List.of(supplyBadge(supply), new Badge(tone, i18n.constant("phase", phase)));
    }

    /** A breaker that is operated by hand has no sequence, and so nothing to show. */
    private BreakerPhase phase(Id id) {
        return snapshot.breaker(id).map(BreakerStatus::phase).orElse(BreakerPhase.CLOSED);
    }

    private Badge supplyBadge(String supply) {
        Tone tone = supply.equals(LIVE) ? Tone.GOOD : supply.equals(DEAD) ? Tone.QUIET : Tone.WARNING;
        return badge(tone, "supply." + supply);
    }

    private String readings(BreakerTelemetry breaker) {
        String voltage = i18n.quantity(breaker.readings().valid(Quantity.VOLTAGE_V), 0, "v");
        return String.join(" · ", i18n.constant("breaker", breaker.state()), i18n.kw(breaker.kw()), voltage);
    }

    private List<String> lockHolders(Id id) {
        return page.ordersOn(List.of(id)).stream()
                .map(OrderView::request)
                .filter(request -> request.action() == OperatorAction.LOCK_OUT)
                .map(OperatorRequest::who)
                .toList();
    }

    private List<CommandButton> buttons(Id id, boolean isFeeder) {
        List<OrderView> orders = page.ordersOn(List.of(id));
        var buttons = new ArrayList<CommandButton>();
        if (page.may(Permission.OPERATE) && phase(id).needsManualReset()) {
            buttons.add(CommandButton.of(OperatorAction.RESET, id).withKey("reset-line"));
        } else if (page.may(Permission.OPERATE) && orders.isEmpty()) {
            buttons.add(CommandButton.of(OperatorAction.OPEN, id).withKey(isFeeder ? "open" : "island"));
        }
        if (page.may(Permission.MAKE_SAFE)
                && !lockHolders(id).contains(page.caller().name())) {
            buttons.add(CommandButton.of(OperatorAction.LOCK_OUT, id).withKey(isFeeder ? "lock-out" : "lock-out-link"));
        }
        orders.forEach(order -> buttons.addAll(order.buttons()));
        return buttons;
    }

    private List<EquipmentView.Row> sourcesAt(Optional<Id> feeder) {
        var equipment = new EquipmentView(page);
        var ids = new HashSet<Id>();
        cpusAt(feeder).forEach(cpu -> ids.addAll(cpu.sources()));
        ids.removeAll(equipment.rooftops());
        return equipment.sources(source -> ids.contains(source.id()));
    }

    private List<Cpu> cpusAt(Optional<Id> feeder) {
        return site.cpus().stream().filter(cpu -> cpu.feeder().equals(feeder)).toList();
    }
}
