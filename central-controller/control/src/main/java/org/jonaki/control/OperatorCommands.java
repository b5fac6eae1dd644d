package org.jonaki.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.state.PersistedState;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** Carries out or refuses each of the operators' requests, and owns the orders that stand as a result. */
final class OperatorCommands {
    private static final Set<OperatorAction> STOPS =
            Set.of(OperatorAction.EMERGENCY_STOP, OperatorAction.LOCK_OUT, OperatorAction.STOP);

    private StandingOrders orders;

    OperatorCommands(PersistedState persisted) {
        orders = persisted.safety().standingOrders();
    }

    StandingOrders orders() {
        return orders;
    }

    void carryOut(CycleInputs inputs, Stages stages) {
        for (OperatorRequest request : inputs.raw().requests()) {
            stages.results.add(carryOut(request, inputs, stages));
        }
        orders = orders.withoutExpired(inputs.plantNow());
    }

    /** After a failure, answers the requests that are left. A stop is still carried out, and the rest are refused. */
    void carryOutStops(CycleInputs inputs, Stages stages) {
        List<OperatorRequest> requests = inputs.raw().requests();
        List<RequestResult> results = stages.results;
        for (OperatorRequest request : requests.subList(results.size(), requests.size())) {
            RequestResult refusal = RequestResult.refused(request, CodedText.of("request.stage-failed"));
            try {
                results.add(STOPS.contains(request.action()) ? carryOut(request, inputs, stages) : refusal);
            } catch (RuntimeException e) {
                results.add(refusal);
            }
        }
        orders = orders.withoutExpired(inputs.plantNow());
    }

    private RequestResult carryOut(OperatorRequest request, CycleInputs inputs, Stages stages) {
        Optional<CodedText> refusal = stages.authority.mode() == CommandMode.STANDING_BY
                ? Optional.of(CodedText.of("request.another-commands"))
                : request.validate(inputs.site())
                        .or(() -> orders.refusal(request))
                        .or(() -> alarmRefusal(request, stages.alarms.list));
        if (refusal.isPresent()) {
            return RequestResult.refused(request, refusal.get());
        }
        GensetGroup gensets = stages.gensets.group;
        switch (request.action()) {
            case RESET -> {
                gensets.find(request.subject()).ifPresent(GensetSequence::resetFailures);
                stages.breakers.switchboard.reset(request.subject(), inputs.now());
            }
            case BLACK_START -> gensets.all().forEach(GensetSequence::resetFailures);
            case SERVICED -> gensets.find(request.subject()).ifPresent(GensetSequence::recordService);
            case ACKNOWLEDGE, CLEAR -> stages.alarms.list.acknowledge(request.subject(), request.who());
            default -> {}
        }
        orders = orders.apply(request, inputs.time(), inputs.plantNow());
        return new RequestResult(request, true, whatToExpect(request));
    }

    private static Optional<CodedText> alarmRefusal(OperatorRequest request, AlarmList alarms) {
        if (request.action() != OperatorAction.ACKNOWLEDGE && request.action() != OperatorAction.CLEAR) {
            return Optional.empty();
        }
        Optional<AlarmList.Entry> alarm = alarms.find(request.subject());
        if (alarm.isEmpty()) {
            return Optional.of(CodedText.of("request.no-alarm", BadInputException.quote(request.subject())));
        }
        return alarm.filter(one -> one.active() && request.action() == OperatorAction.CLEAR)
                .map(one -> CodedText.of("request.alarm-active"));
    }

    private CodedText whatToExpect(OperatorRequest request) {
        return switch (request.action()) {
            case LOCK_OUT -> CodedText.of("request.after-lock-out");
            case RELEASE ->
                orders.find(new Id(request.subject()), OperatorAction.LOCK_OUT)
                        .map(other -> CodedText.of("request.stays-locked", other.who()))
                        .orElse(CodedText.of("request.may-be-live"));
            case EMERGENCY_STOP -> CodedText.of("request.being-stopped");
            case BLACK_START -> CodedText.of("request.tried-again");
            case STOP -> CodedText.of("request.will-stop");
            case RUN -> CodedText.of("request.will-start");
            default -> CodedText.of("request.done");
        };
    }
}
