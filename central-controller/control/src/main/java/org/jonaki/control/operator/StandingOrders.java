package org.jonaki.control.operator;

import static org.jonaki.control.operator.OperatorRequest.refuseIf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.PlantTime;

/** The overrides, lock-outs and emergency stops that are in force.  */
public record StandingOrders(List<StandingOrder> all) {
    public static final StandingOrders NONE = new StandingOrders(List.of());

    private static final int MAX_LOCK_OUTS = 200;

    /**
     * A request that stands.
     *
     * @param givenAt by the wall clock, for people to read
     * @param expiresAt by the monotonic clock, so that no change of the time ends it early or late
     */
    public record StandingOrder(OperatorRequest request, Instant givenAt, Optional<PlantTime> expiresAt) {
        boolean is(OperatorAction action, String subject) {
            return request.action() == action && request.subject().equals(subject);
        }
    }

    public Optional<OperatorRequest> find(Id subject, OperatorAction action) {
        return all.isEmpty()
                ? Optional.empty()
                : all.stream()
                        .filter(one -> one.is(action, subject.text()))
                        .map(StandingOrder::request)
                        .findFirst();
    }

    public boolean has(Id subject, OperatorAction action) {
        return find(subject, action).isPresent();
    }

    public boolean isEmergencyStop() {
        return !all.isEmpty() && all.stream().anyMatch(one -> one.request().action() == OperatorAction.EMERGENCY_STOP);
    }

    public boolean hasLockOutOrEmergencyStop() {
        return all.stream().anyMatch(one -> !one.request().action().isOverride());
    }

    /** Whether a breaker must be open at once, and stay so. */
    public boolean mustBeOpen(Id breaker) {
        return isEmergencyStop() || has(breaker, OperatorAction.LOCK_OUT);
    }

    /** How many categories may be served. */
    public int allowedCategories(Site site) {
        return (int) site.categoryIds().stream()
                .takeWhile(category -> !has(category, OperatorAction.SHED))
                .count();
    }

    public StandingOrders withoutExpired(PlantTime now) {
        return without(one -> one.expiresAt().filter(end -> !now.isBefore(end)).isPresent());
    }

    /** Why the orders in force do not allow a request, if they do not. */
    public Optional<CodedText> refusal(OperatorRequest request) {
        List<OperatorRequest> lockOuts = all.stream()
                .map(StandingOrder::request)
                .filter(one -> one.action() == OperatorAction.LOCK_OUT)
                .toList();
        List<String> holders = lockOuts.stream()
                .filter(one -> one.subject().equals(request.subject()))
                .map(OperatorRequest::who)
                .toList();
        return switch (request.action()) {
            case RELEASE ->
                holders.isEmpty()
                        ? refuseIf(true, "request.not-locked-out", request.subject())
                        : refuseIf(
                                !holders.contains(request.who()),
                                "request.locked-by-others",
                                request.subject(),
                                String.join(" and ", holders));
            case LOCK_OUT -> refuseIf(lockOuts.size() >= MAX_LOCK_OUTS, "request.too-many-lock-outs");
            case RESUME -> refuseIf(!isEmergencyStop(), "request.no-emergency");
            case RUN, BLACK_START -> refuseIf(isEmergencyStop(), "request.resume-first");
            default -> Optional.empty();
        };
    }

    /** An override replaces any other on its subject. Lock-outs stack, like padlocks: one for each person. */
    public StandingOrders apply(OperatorRequest request, Instant time, PlantTime now) {
        Predicate<StandingOrder> ended = switch (request.action()) {
            case LOCK_OUT, RELEASE ->
                one -> one.is(OperatorAction.LOCK_OUT, request.subject())
                        && one.request().who().equals(request.who());
            case EMERGENCY_STOP, RESUME -> one -> one.request().action() == OperatorAction.EMERGENCY_STOP;
            case BLACK_START -> one -> one.request().action() == OperatorAction.STOP;
            case RESET, SERVICED, ACKNOWLEDGE, CLEAR -> one -> false;
            default ->
                one -> one.request().action().isOverride()
                        && one.request().subject().equals(request.subject());
        };
        var next = new ArrayList<>(without(ended).all());
        if (request.action().isOverride()
                || request.action() == OperatorAction.LOCK_OUT
                || request.action() == OperatorAction.EMERGENCY_STOP) {
            next.add(new StandingOrder(request, time, request.duration().map(now::plus)));
        }
        return new StandingOrders(List.copyOf(next));
    }

    private StandingOrders without(Predicate<StandingOrder> which) {
        return new StandingOrders(all.stream().filter(which.negate()).toList());
    }
}
