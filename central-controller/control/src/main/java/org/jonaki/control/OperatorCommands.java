package org.jonaki.control;

import java.time.Instant;
import java.util.Optional;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** All that an operator's request can change, and the carrying out of one. */
record OperatorCommands(StandingOrders directives, Decisions decisions, SwitchingState network, AlarmList alarms) {
    record Dealt(OperatorCommands desk, RequestResult answer) {}

    Dealt deal(OperatorRequest request, Site site, Instant time, NetworkTime now, NetworkTime plantNow) {
        Optional<String> refusal =
                request.validate(site).or(() -> directives.refusal(request)).or(() -> alarmRefusal(request));
        if (refusal.isPresent()) {
            return new Dealt(this, RequestResult.refused(request, refusal.get()));
        }
        OperatorCommands next = switch (request.action()) {
            case RESET ->
                new OperatorCommands(
                        directives,
                        decisions.reset(new Id(request.subject())),
                        network.reset(new Id(request.subject()), now),
                        alarms);
            case BLACK_START ->
                new OperatorCommands(
                        directives.apply(request, time, plantNow), withGensetsReset(site), network, alarms);
            case SERVICED ->
                new OperatorCommands(directives, decisions.serviced(new Id(request.subject())), network, alarms);
            case ACKNOWLEDGE, CLEAR ->
                new OperatorCommands(
                        directives, decisions, network, alarms.acknowledge(request.subject(), request.who()));
            default -> new OperatorCommands(directives.apply(request, time, plantNow), decisions, network, alarms);
        };
        return new Dealt(next, new RequestResult(request, true, next.note(request)));
    }

    private Decisions withGensetsReset(Site site) {
        Decisions reset = decisions;
        for (Genset genset : site.sources(Genset.class)) {
            reset = reset.reset(genset.id());
        }
        return reset;
    }

    private Optional<String> alarmRefusal(OperatorRequest request) {
        if (request.action() != OperatorAction.ACKNOWLEDGE && request.action() != OperatorAction.CLEAR) {
            return Optional.empty();
        }
        Optional<AlarmList.Entry> alarm = alarms.find(request.subject());
        if (alarm.isEmpty()) {
            return Optional.of("there is no alarm " + BadInputException.quote(request.subject()));
        }
        return Optional.of("its cause is still there. Acknowledge it, and it clears when that goes.")
                .filter(why ->
                        request.action() == OperatorAction.CLEAR && alarm.get().active());
    }

    private String note(OperatorRequest request) {
        return switch (request.action()) {
            case LOCK_OUT -> "Wait until the breaker shows dead. Then lock its isolator, test the line and earth it.";
            case RELEASE ->
                directives
                        .find(new Id(request.subject()), OperatorAction.LOCK_OUT)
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
