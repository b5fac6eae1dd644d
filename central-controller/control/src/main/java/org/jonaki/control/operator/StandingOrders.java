package org.jonaki.control.operator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** The overrides, lock-outs and emergency stops that are in force. Times are plant time. */
public record StandingOrders(List<StandingOrder> all) {
    public static final StandingOrders NONE = new StandingOrders(List.of());

    private static final int MAX_LOCK_OUTS = 200;

    /**
     * A request that stands.
     *
     * @param givenAt by the wall clock, for people to read
     * @param expiresAt by the monotonic clock, so that no change of the time ends it early or late
     */
    public record StandingOrder(OperatorRequest request, Instant givenAt, Optional<NetworkTime> expiresAt) {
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

    public boolean isEmergencyStop() {
        return !all.isEmpty() && all.stream().anyMatch(one -> one.request().action() == OperatorAction.EMERGENCY_STOP);
    }

    /** Whether there is a lock-out or an emergency stop. */
    public boolean hasSafetyStop() {
        return all.stream().anyMatch(one -> !one.request().action().isOverride());
    }

    /** Whether a breaker must be open at once, and stay so. */
    public boolean mustBeOpen(Id breaker) {
        return isEmergencyStop() || find(breaker, OperatorAction.LOCK_OUT).isPresent();
    }

    /** How many categories may be served. */
    public int allowedCategories(Site site) {
        return (int) site.categoryIds().stream()
                .takeWhile(category -> find(category, OperatorAction.SHED).isEmpty())
                .count();
    }

    public StandingOrders withoutExpired(NetworkTime now) {
        return without(one -> one.expiresAt().filter(end -> !now.isBefore(end)).isPresent());
    }

    public Optional<String> refusal(OperatorRequest request) {
        List<String> holders = all.stream()
                .filter(one -> one.is(OperatorAction.LOCK_OUT, request.subject()))
                .map(one -> one.request().who())
                .toList();
        return switch (request.action()) {
            case RELEASE ->
                holders.contains(request.who())
                        ? Optional.empty()
                        : Optional.of(
                                holders.isEmpty()
                                        ? request.subject() + " is not locked out"
                                        : request.subject() + " is locked out by " + String.join(" and ", holders)
                                                + ". Each releases their own.");
            case LOCK_OUT ->
                Optional.of("there are too many lock-outs. Release some.")
                        .filter(why -> all.stream()
                                        .filter(one -> one.request().action() == OperatorAction.LOCK_OUT)
                                        .count()
                                >= MAX_LOCK_OUTS);
            case RESUME -> Optional.of("there is no emergency stop").filter(why -> !isEmergencyStop());
            case RUN, BLACK_START ->
                Optional.of("an emergency stop is in force. Resume first.").filter(why -> isEmergencyStop());
            default -> Optional.empty();
        };
    }

    /** An override replaces any other on its subject. Lock-outs stack, like padlocks: one for each person. */
    public StandingOrders apply(OperatorRequest request, Instant time, NetworkTime now) {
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
        return all.isEmpty()
                ? this
                : new StandingOrders(all.stream().filter(which.negate()).toList());
    }
}
