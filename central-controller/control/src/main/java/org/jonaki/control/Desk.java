package org.jonaki.control;

import java.time.Instant;
import java.util.Optional;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Answer;
import org.jonaki.control.operator.Directives;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** All that an operator's request can change, and the carrying out of one. */
record Desk(Directives directives, Decisions decisions, Network network, Alarms alarms) {
    record Dealt(Desk desk, Answer answer) {}

    Dealt deal(Request request, Site site, Instant time, Moment now, Moment plantNow) {
        Optional<String> refusal =
                request.flaw(site).or(() -> directives.refusal(request)).or(() -> alarmRefusal(request));
        if (refusal.isPresent()) {
            return new Dealt(this, Answer.refused(request, refusal.get()));
        }
        Desk next = switch (request.action()) {
            case RESET ->
                new Desk(
                        directives,
                        decisions.reset(new Id(request.subject())),
                        network.reset(new Id(request.subject()), now),
                        alarms);
            case BLACK_START ->
                new Desk(directives.after(request, time, plantNow), withGensetsReset(site), network, alarms);
            case SERVICED -> new Desk(directives, decisions.serviced(new Id(request.subject())), network, alarms);
            case ACKNOWLEDGE, CLEAR ->
                new Desk(directives, decisions, network, alarms.acknowledged(request.subject(), request.who()));
            default -> new Desk(directives.after(request, time, plantNow), decisions, network, alarms);
        };
        return new Dealt(next, new Answer(request, true, next.note(request)));
    }

    private Decisions withGensetsReset(Site site) {
        Decisions reset = decisions;
        for (Genset genset : site.sources(Genset.class)) {
            reset = reset.reset(genset.id());
        }
        return reset;
    }

    private Optional<String> alarmRefusal(Request request) {
        if (request.action() != Action.ACKNOWLEDGE && request.action() != Action.CLEAR) {
            return Optional.empty();
        }
        Optional<Alarms.Entry> alarm = alarms.find(request.subject());
        if (alarm.isEmpty()) {
            return Optional.of("there is no alarm " + BadInputException.quote(request.subject()));
        }
        return Optional.of("its cause is still there. Acknowledge it, and it clears when that goes.")
                .filter(why -> request.action() == Action.CLEAR && alarm.get().active());
    }

    private String note(Request request) {
        return switch (request.action()) {
            case LOCK_OUT -> "Wait until the breaker shows dead. Then lock its isolator, test the line and earth it.";
            case RELEASE ->
                directives
                        .on(new Id(request.subject()), Action.LOCK_OUT)
                        .map(other -> "It stays locked out by " + other.who() + ".")
                        .orElse("The line may be live at any moment.");
            case EMERGENCY_STOP ->
                "All that the controller can reach is being stopped. Take nothing to be dead until it is tested.";
            case BLACK_START -> "Each genset that is in auto and not tripped is tried again.";
            case STOP -> "It stops once its minimum run is over.";
            case RUN -> "It starts once its minimum rest is over, if it is in auto and not locked out.";
            default -> "Done.";
        };
    }
}
