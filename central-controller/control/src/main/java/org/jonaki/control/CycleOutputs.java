package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.Message;

/**
 * What one cycle decided.
 *
 * @param planRequest to be solved on another thread
 * @param results one for each request, in their order
 * @param failures of the stages that threw and were passed over
 */
public record CycleOutputs(
        List<Message> messages,
        Optional<PlanRequest> planRequest,
        List<RequestResult> results,
        Map<StageName, RuntimeException> failures,
        ControlSnapshot snapshot,
        StateCheckpoint checkpoint) {}
