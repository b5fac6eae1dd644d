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
import org.jonaki.control.Status;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.control.operator.Request;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.people.Right;

/** An operator's request that stands, and what has come of it in the plant. */
public final class Order {
    /** What a relay or an inverter has not done by then, it is not going to do. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Of a source's rating. */
    private static final double TOLERANCE = 0.03;

    private final Directives.Directive directive;
    private final Request request;
    private final Page page;
    private final Status status;

    private Order(Directives.Directive directive, Page page) {
        this.directive = directive;
        this.page = page;
        request = directive.request();
        status = page.status();
    }

    static List<Order> allOn(Page page) {
        return page.status().directives().all().stream()
                .map(directive -> new Order(directive, page))
                .toList();
    }

    public String title() {
        return page.words()
                .say(
                        "order." + Spelling.word(request.action()),
                        page.words().name(request.subject()),
                        page.words().kw(request.kw()));
    }

    public Request request() {
        return request;
    }

    public String until() {
        return page.snapshot()
                .left(directive)
                .map(left -> page.words().say("order.until", page.time().plus(left), left))
                .orElse(page.words().say("order.no-end"));
    }

    /** Asked, then done, or failed and why. */
    public Mark progress() {
        if (status.stage() != Status.Stage.IN_COMMAND) {
            return failed("not-in-command");
        }
        return switch (request.action()) {
            case RUN, STOP ->
                status.gensets().stream()
                        .filter(one -> one.genset().id().equals(subject()))
                        .findFirst()
                        .map(this::ofAGenset)
                        .orElse(failed("unknown"));
            case LIMIT -> ofALimit();
            case OPEN, LOCK_OUT -> ofABreaker();
            case SHED -> awaiting(this::mayServeWhatIsShed);
            case EMERGENCY_STOP ->
                awaiting(cpu -> !cpu.agrees()
                        || cpu.report().filter(this::hasAnythingOn).isPresent());
            default -> done();
        };
    }

    /** That which ends it, if this reader may. */
    public List<Command> commands() {
        if (request.action() == Action.LOCK_OUT) {
            boolean own = request.who().equals(page.caller().name());
            var body = Map.<String, Object>of("action", "release", "subject", request.subject(), "by", request.who());
            Command release = own
                    ? Command.asking("release", subject(), "POST actions", body, "why")
                    : Command.asking(
                            "release-other",
                            request.who() + " (" + request.subject() + ")",
                            "POST actions",
                            body,
                            "why");
            return page.may(own ? Right.MAKE_SAFE : Right.ADMINISTER) ? List.of(release) : List.of();
        }
        return page.may(Right.OPERATE)
                ? List.of(
                        request.action() == Action.EMERGENCY_STOP
                                ? Command.of(Action.RESUME)
                                : Command.of(Action.AUTO, subject()))
                : List.of();
    }

    boolean concerns(Id id) {
        return request.subject().equals(id.text());
    }

    private Mark ofAGenset(GensetSequence genset) {
        boolean run = request.action() == Action.RUN;
        SourceState state = genset.seen();
        if (run ? genset.isOnLoad() : state == SourceState.STOPPED || state == SourceState.FAULT) {
            return done();
        }
        if (Set.of(SourceState.FAULT, SourceState.MANUAL, SourceState.UNKNOWN).contains(state)) {
            return failed(Spelling.word(state));
        }
        if (run && (genset.isLockedOut() || genset.standing() != GensetSequence.Standing.FREE)) {
            return failed(genset.isLockedOut() ? "locked-out" : "barred");
        }
        if (run) {
            return asked(genset.phase() == GensetSequence.Phase.RESTING ? "resting" : "starting");
        }
        return ofAStop();
    }

    private Mark ofAStop() {
        return status.alarms().stream()
                        .anyMatch(alarm -> alarm.active() && alarm.id().equals("genset-will-not-stop." + subject()))
                ? failed("runs-on")
                : asked("stopping");
    }

    private Mark ofALimit() {
        Optional<Seen<?>> source = Stream.<Seen<?>>concat(
                        status.balance().arrays().stream(), status.balance().batteries().stream())
                .filter(seen -> seen.id().equals(subject()) && seen.kw().isPresent())
                .findFirst();
        if (source.isEmpty()) {
            return failed("unknown");
        }
        double overKw = source.get().kw().orElse(0) - request.kw().orElse(0);
        return overKw <= TOLERANCE * source.get().source().ratedKw()
                ? done()
                : pending("over", page.words().kw(source.get().kw()));
    }

    private Mark ofABreaker() {
        SeenBreaker breaker = status.balance().layout().breaker(subject());
        if (breaker.state() == BreakerState.UNKNOWN) {
            return failed("unknown");
        }
        if (!breaker.isOpen()) {
            return status.network().grids().leaving().containsKey(subject()) ? pending("unloading") : pending("closed");
        }
        if (request.action() != Action.LOCK_OUT) {
            return done();
        }
        if (page.site().feeders().stream().noneMatch(one -> one.id().equals(subject()))) {
            return Mark.Tone.WARNING.saying(page.words().say("progress.open-here"));
        }
        return status.isDeadBehind(subject()) ? done() : pending("not-dead");
    }

    /** One that is offline goes back to serving all that it can. */
    private boolean mayServeWhatIsShed(Status.CpuStatus cpu) {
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

    private Mark awaiting(Predicate<Status.CpuStatus> late) {
        long count = status.cpus().stream().filter(late).count();
        return count == 0 ? done() : pending("cpus", count);
    }

    private Mark pending(String why, Object... values) {
        boolean late = page.time()
                .isAfter(directive
                        .given()
                        .plus(PATIENCE)
                        .plus(page.snapshot().pace().reaction()));
        return late ? failed(why, values) : asked(why, values);
    }

    private Mark asked(String why, Object... values) {
        return Mark.Tone.BUSY.saying(
                page.words().say("progress.asked", page.words().say("because." + why, values)));
    }

    private Mark failed(String why, Object... values) {
        return Mark.Tone.BAD.saying(
                page.words().say("progress.failed", page.words().say("because." + why, values)));
    }

    private Mark done() {
        return Mark.Tone.GOOD.saying(page.words().say("progress.done"));
    }

    private Id subject() {
        return new Id(request.subject());
    }
}
