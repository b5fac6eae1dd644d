package org.jonaki.control.operator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** The overrides, lock-outs and emergency stops that are in force. Times are plant time. */
public record Directives(List<Directive> all) {
    public static final Directives NONE = new Directives(List.of());

    private static final int MOST_LOCK_OUTS = 200;

    /**
     * A request that stands.
     *
     * @param given by the wall clock, for people to read
     * @param ends by the monotonic clock, so that no change of the time ends it early or late
     */
    public record Directive(Request request, Instant given, Optional<Moment> ends) {
        boolean is(Action action, String subject) {
            return request.action() == action && request.subject().equals(subject);
        }
    }

    public Optional<Request> on(Id subject, Action action) {
        return all.isEmpty()
                ? Optional.empty()
                : all.stream()
                        .filter(one -> one.is(action, subject.text()))
                        .map(Directive::request)
                        .findFirst();
    }

    public boolean isEmergency() {
        return !all.isEmpty() && all.stream().anyMatch(one -> one.request().action() == Action.EMERGENCY_STOP);
    }

    /** Whether there is a lock-out or an emergency stop. */
    public boolean guardLives() {
        return all.stream().anyMatch(one -> !one.request().action().overrides());
    }

    /** Whether a breaker must be open at once, and stay so. */
    public boolean forbids(Id breaker) {
        return isEmergency() || on(breaker, Action.LOCK_OUT).isPresent();
    }

    /** How many categories may be served. */
    public int allowed(Site site) {
        return (int) site.categoryIds().stream()
                .takeWhile(category -> on(category, Action.SHED).isEmpty())
                .count();
    }

    public Directives withoutExpired(Moment now) {
        return without(one -> one.ends().filter(end -> !now.isBefore(end)).isPresent());
    }

    public Optional<String> refusal(Request request) {
        List<String> holders = all.stream()
                .filter(one -> one.is(Action.LOCK_OUT, request.subject()))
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
                                        .filter(one -> one.request().action() == Action.LOCK_OUT)
                                        .count()
                                >= MOST_LOCK_OUTS);
            case RESUME -> Optional.of("there is no emergency stop").filter(why -> !isEmergency());
            case RUN, BLACK_START ->
                Optional.of("an emergency stop is in force. Resume first.").filter(why -> isEmergency());
            default -> Optional.empty();
        };
    }

    /** An override replaces any other on its subject. Lock-outs stack, like padlocks: one for each person. */
    public Directives after(Request request, Instant time, Moment now) {
        Predicate<Directive> ended = switch (request.action()) {
            case LOCK_OUT, RELEASE ->
                one -> one.is(Action.LOCK_OUT, request.subject())
                        && one.request().who().equals(request.who());
            case EMERGENCY_STOP, RESUME -> one -> one.request().action() == Action.EMERGENCY_STOP;
            case BLACK_START -> one -> one.request().action() == Action.STOP;
            case RESET, SERVICED, ACKNOWLEDGE, CLEAR -> one -> false;
            default ->
                one -> one.request().action().overrides()
                        && one.request().subject().equals(request.subject());
        };
        var next = new ArrayList<>(without(ended).all());
        if (request.action().overrides()
                || request.action() == Action.LOCK_OUT
                || request.action() == Action.EMERGENCY_STOP) {
            next.add(new Directive(request, time, request.length().map(now::plus)));
        }
        return new Directives(List.copyOf(next));
    }

    private Directives without(Predicate<Directive> which) {
        return all.isEmpty()
                ? this
                : new Directives(all.stream().filter(which.negate()).toList());
    }
}
