package org.jonaki.control;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.Message;

/** Collects the outputs of the cycle that is running. */
final class Outbox {
    final List<Message> messages = new ArrayList<>();
    final List<RequestResult> results = new ArrayList<>();
    final Map<StageName, RuntimeException> failures = new EnumMap<>(StageName.class);
    Optional<PlanRequest> planRequest = Optional.empty();

    void clear() {
        messages.clear();
        results.clear();
        failures.clear();
        planRequest = Optional.empty();
    }

    /** The first failure of a stage is the one to report. */
    void fail(StageName stage, RuntimeException failure) {
        failures.putIfAbsent(stage, failure);
    }

    boolean anyFailed(StageName... stages) {
        return !failures.isEmpty() && Stream.of(stages).anyMatch(failures::containsKey);
    }

    CycleOutputs toOutputs(ControlSnapshot snapshot, StateCheckpoint checkpoint) {
        return new CycleOutputs(
                List.copyOf(messages),
                planRequest,
                List.copyOf(results),
                new EnumMap<>(failures),
                snapshot,
                checkpoint);
    }
}
