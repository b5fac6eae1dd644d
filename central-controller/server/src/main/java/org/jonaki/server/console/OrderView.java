package org.jonaki.server.console;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.Permission;

/** A standing order of an operator, and how far the plant has carried it out. */
public final class OrderView extends PageView {
    /** A relay or an inverter that has not obeyed by then is taken to have failed. */
    private static final Duration RESPONSE_TIMEOUT = Duration.ofMinutes(2);

    /** By this share of its rating, a source may exceed its limit. */
    private static final double LIMIT_TOLERANCE = 0.03;

    private final StandingOrders.StandingOrder order;
    private final OperatorRequest request;

    OrderView(StandingOrders.StandingOrder order, ConsolePage page) {
        super(page);
        this.order = order;
        request = order.request();
    }

    public String title() {
        return i18n.text(
                "order." + Spelling.word(request.action()), i18n.name(request.subject()), i18n.kw(request.kw()));
    }

    public OperatorRequest request() {
        return request;
    }

    public String until() {
        return snapshot.timeLeft(order)
                .map(left -> i18n.text("order.until", page.time().plus(left), left))
                .orElse(i18n.text("order.no-end"));
    }

    public Badge progress() {
        if (!snapshot.isInCommand()) {
            return failed("not-in-command");
        }
        return switch (request.action()) {
            case RUN, STOP ->
                snapshot.genset(subject()).map(this::gensetProgress).orElse(failed("unknown"));
            case LIMIT -> limitProgress();
            case OPEN, LOCK_OUT -> breakerProgress();
            case SHED -> cpuProgress(this::mayServeWhatIsShed);
            case EMERGENCY_STOP ->
                cpuProgress(cpu -> !cpu.leaseConfirmed()
                        || cpu.report().filter(this::hasAnythingOn).isPresent());
            default -> done();
        };
    }

    /** The button that ends the order, if this reader may press it. */
    public List<CommandButton> buttons() {
        if (request.action() == OperatorAction.EMERGENCY_STOP) {
            return ifAllowed(Permission.OPERATE, CommandButton.of(OperatorAction.RESUME));
        }
        if (request.action() != OperatorAction.LOCK_OUT) {
            return ifAllowed(Permission.OPERATE, CommandButton.of(OperatorAction.AUTO, subject()));
        }
        boolean own = request.who().equals(page.caller().name());
        var body = Map.<String, Object>of("action", "release", "subject", request.subject(), "by", request.who());
        Object subject = own ? subject() : request.who() + " (" + request.subject() + ")";
        return ifAllowed(
                own ? Permission.MAKE_SAFE : Permission.ADMINISTER,
                CommandButton.confirmed(own ? "release" : "release-other", subject, "POST actions", body, "why"));
    }

    static boolean isStopped(SourceState state) {
        return state == SourceState.STOPPED || state == SourceState.FAULT;
    }

    private Badge gensetProgress(GensetStatus genset) {
        boolean run = request.action() == OperatorAction.RUN;
        if (run ? genset.onLoad() : isStopped(genset.state())) {
            return done();
        }
        if (Set.of(SourceState.FAULT, SourceState.MANUAL, SourceState.UNKNOWN).contains(genset.state())) {
            return failed(Spelling.word(genset.state()));
        }
        if (!run) {
            boolean runsOn = snapshot.alarms().stream()
                    .anyMatch(alarm -> alarm.active() && alarm.id().equals("genset-will-not-stop." + subject()));
            return runsOn ? failed("runs-on") : waiting("stopping");
        }
        if (genset.lockedOut() || genset.inhibited()) {
            return failed(genset.lockedOut() ? "locked-out" : "barred");
        }
        return waiting(genset.phase() == GensetPhase.RESTING ? "resting" : "starting");
    }

    private Badge limitProgress() {
        for (SourceStatus<?> status : snapshot.sources()) {
            if (status.id().equals(subject()) && status.kw().isPresent()) {
                double excessKw = status.kw().getAsDouble() - request.kw().orElse(0);
                boolean obeys = excessKw <= LIMIT_TOLERANCE * status.source().ratedKw();
                return obeys ? done() : pending("over", i18n.kw(status.kw()));
            }
        }
        return failed("unknown");
    }

    private Badge breakerProgress() {
        BreakerTelemetry breaker = snapshot.breakerTelemetry(subject());
        if (breaker.state() == BreakerState.UNKNOWN) {
            return failed("unknown");
        }
        if (!breaker.isOpen()) {
            return pending(snapshot.isIslanding(subject()) ? "unloading" : "closed");
        }
        if (request.action() != OperatorAction.LOCK_OUT) {
            return done();
        }
        if (site.feeders().stream().noneMatch(feeder -> feeder.id().equals(subject()))) {
            return badge(Tone.WARNING, "progress.open-here");
        }
        return snapshot.isDeadBehind(subject()) ? done() : pending("not-dead");
    }

    /** A CPU that is offline goes back to serving all that it can. */
    private boolean mayServeWhatIsShed(CpuStatus cpu) {
        Collection<Id> served = cpu.report().isPresent()
                ? cpu.report().get().served()
                : cpu.cpu().categories();
        return site.categoryIds().stream()
                .dropWhile(category -> !category.equals(subject()))
                .anyMatch(served::contains);
    }

    private boolean hasAnythingOn(Report report) {
        return !report.served().isEmpty()
                || report.local().breakers().stream().anyMatch(breaker -> breaker.state() == BreakerState.CLOSED)
                || snapshot.sources(Dispatchable.class).stream()
                        .anyMatch(genset -> report.source(genset.id()).isPresent() && !isStopped(genset.state()));
    }

    private Badge cpuProgress(Predicate<CpuStatus> late) {
        long count = snapshot.cpus().stream().filter(late).count();
        return count == 0 ? done() : pending("cpus", count);
    }

    private Badge pending(String why, Object... values) {
        Duration timeout = RESPONSE_TIMEOUT.plus(snapshot.timeScale().reactionTime());
        return page.time().isAfter(order.givenAt().plus(timeout)) ? failed(why, values) : waiting(why, values);
    }

    private Badge waiting(String why, Object... values) {
        return badge(Tone.BUSY, "progress.asked", i18n.text("because." + why, values));
    }

    private Badge failed(String why, Object... values) {
        return badge(Tone.BAD, "progress.failed", i18n.text("because." + why, values));
    }

    private Badge done() {
        return badge(Tone.GOOD, "progress.done");
    }

    private Id subject() {
        return new Id(request.subject());
    }
}
