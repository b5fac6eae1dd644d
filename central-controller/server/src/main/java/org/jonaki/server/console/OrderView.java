package org.jonaki.server.console;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.Permission;

/** An operator's request that stands, and what has come of it in the plant. */
public final class OrderView {
    /** What a relay or an inverter has not done by then, it is not going to do. */
    private static final Duration RESPONSE_TIMEOUT = Duration.ofMinutes(2);

    /** Of a source's rating. */
    private static final double TOLERANCE = 0.03;

    private final StandingOrders.StandingOrder directive;
    private final OperatorRequest request;
    private final ConsolePage page;
    private final ControlStatus status;

    private OrderView(StandingOrders.StandingOrder directive, ConsolePage page) {
        this.directive = directive;
        this.page = page;
        request = directive.request();
        status = page.status();
    }

    static List<OrderView> all(ConsolePage page) {
        return page.status().directives().all().stream()
                .map(directive -> new OrderView(directive, page))
                .toList();
    }

    public String title() {
        return page.i18n()
                .text(
                        "order." + Spelling.word(request.action()),
                        page.i18n().name(request.subject()),
                        page.i18n().kw(request.kw()));
    }

    public OperatorRequest request() {
        return request;
    }

    public String until() {
        return page.snapshot()
                .remaining(directive)
                .map(left -> page.i18n().text("order.until", page.time().plus(left), left))
                .orElse(page.i18n().text("order.no-end"));
    }

    /** Asked, then done, or failed and why. */
    public Badge progress() {
        if (status.stage() != ControlStatus.Stage.IN_COMMAND) {
            return failed("not-in-command");
        }
        return switch (request.action()) {
            case RUN, STOP ->
                status.gensets().stream()
                        .filter(one -> one.genset().id().equals(subject()))
                        .findFirst()
                        .map(this::gensetProgress)
                        .orElse(failed("unknown"));
            case LIMIT -> limitProgress();
            case OPEN, LOCK_OUT -> breakerProgress();
            case SHED -> cpuProgress(this::mayServeWhatIsShed);
            case EMERGENCY_STOP ->
                cpuProgress(cpu -> !cpu.agrees()
                        || cpu.report().filter(this::hasAnythingOn).isPresent());
            default -> done();
        };
    }

    /** That which ends it, if this reader may. */
    public List<CommandButton> buttons() {
        if (request.action() == OperatorAction.LOCK_OUT) {
            boolean own = request.who().equals(page.caller().name());
            var body = Map.<String, Object>of("action", "release", "subject", request.subject(), "by", request.who());
            CommandButton release = own
                    ? CommandButton.confirmed("release", subject(), "POST actions", body, "why")
                    : CommandButton.confirmed(
                            "release-other",
                            request.who() + " (" + request.subject() + ")",
                            "POST actions",
                            body,
                            "why");
            return page.may(own ? Permission.MAKE_SAFE : Permission.ADMINISTER) ? List.of(release) : List.of();
        }
        return page.may(Permission.OPERATE)
                ? List.of(
                        request.action() == OperatorAction.EMERGENCY_STOP
                                ? CommandButton.of(OperatorAction.RESUME)
                                : CommandButton.of(OperatorAction.AUTO, subject()))
                : List.of();
    }

    boolean concerns(Id id) {
        return request.subject().equals(id.text());
    }

    private Badge gensetProgress(GensetSequence genset) {
        boolean run = request.action() == OperatorAction.RUN;
        SourceState state = genset.reportedState();
        if (run ? genset.isOnLoad() : state == SourceState.STOPPED || state == SourceState.FAULT) {
            return done();
        }
        if (Set.of(SourceState.FAULT, SourceState.MANUAL, SourceState.UNKNOWN).contains(state)) {
            return failed(Spelling.word(state));
        }
        if (run && (genset.isLockedOut() || genset.inhibit() != GensetSequence.Inhibit.NONE)) {
            return failed(genset.isLockedOut() ? "locked-out" : "barred");
        }
        if (run) {
            return waiting(genset.phase() == GensetPhase.RESTING ? "resting" : "starting");
        }
        return stopProgress();
    }

    private Badge stopProgress() {
        return status.alarms().stream()
                        .anyMatch(alarm -> alarm.active() && alarm.id().equals("genset-will-not-stop." + subject()))
                ? failed("runs-on")
                : waiting("stopping");
    }

    private Badge limitProgress() {
        Optional<SourceStatus<?>> source = Stream.<SourceStatus<?>>concat(
                        status.balance().arrays().stream(), status.balance().batteries().stream())
                .filter(seen -> seen.id().equals(subject()) && seen.kw().isPresent())
                .findFirst();
        if (source.isEmpty()) {
            return failed("unknown");
        }
        double overKw = source.get().kw().orElse(0) - request.kw().orElse(0);
        return overKw <= TOLERANCE * source.get().source().ratedKw()
                ? done()
                : pending("over", page.i18n().kw(source.get().kw()));
    }

    private Badge breakerProgress() {
        BreakerTelemetry breaker = status.balance().topology().breaker(subject());
        if (breaker.state() == BreakerState.UNKNOWN) {
            return failed("unknown");
        }
        if (!breaker.isOpen()) {
            return status.network().grids().islandingSince().containsKey(subject())
                    ? pending("unloading")
                    : pending("closed");
        }
        if (request.action() != OperatorAction.LOCK_OUT) {
            return done();
        }
        if (page.site().feeders().stream().noneMatch(one -> one.id().equals(subject()))) {
            return Badge.Tone.WARNING.badge(page.i18n().text("progress.open-here"));
        }
        return status.isDeadBehind(subject()) ? done() : pending("not-dead");
    }

    /** One that is offline goes back to serving all that it can. */
    private boolean mayServeWhatIsShed(ControlStatus.CpuStatus cpu) {
        List<Id> off = page.site().categoryIds().stream()
                .dropWhile(category -> !category.equals(subject()))
                .toList();
        return !Collections.disjoint(
                off,
                cpu.report()
                        .<Collection<Id>>map(Report::served)
                        .orElse(cpu.cpu().categories()));
    }

    private boolean hasAnythingOn(Report report) {
        return !report.served().isEmpty()
                || report.local().breakers().stream().anyMatch(breaker -> breaker.state() == BreakerState.CLOSED)
                || status.balance().gensets().stream()
                        .anyMatch(genset -> report.source(genset.id()).isPresent()
                                && genset.state() != SourceState.STOPPED
                                && genset.state() != SourceState.FAULT);
    }

    private Badge cpuProgress(Predicate<ControlStatus.CpuStatus> late) {
        long count = status.cpus().stream().filter(late).count();
        return count == 0 ? done() : pending("cpus", count);
    }

    private Badge pending(String why, Object... values) {
        boolean late = page.time()
                .isAfter(directive
                        .givenAt()
                        .plus(RESPONSE_TIMEOUT)
                        .plus(page.snapshot().pace().reactionTime()));
        return late ? failed(why, values) : waiting(why, values);
    }

    private Badge waiting(String why, Object... values) {
        return Badge.Tone.BUSY.badge(
                page.i18n().text("progress.asked", page.i18n().text("because." + why, values)));
    }

    private Badge failed(String why, Object... values) {
        return Badge.Tone.BAD.badge(
                page.i18n().text("progress.failed", page.i18n().text("because." + why, values)));
    }

    private Badge done() {
        return Badge.Tone.GOOD.badge(page.i18n().text("progress.done"));
    }

    private Id subject() {
        return new Id(request.subject());
    }
}
