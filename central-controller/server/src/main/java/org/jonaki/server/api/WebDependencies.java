package org.jonaki.server.api;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.server.auth.AuthStores;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.enrolment.EnrolmentServices;

/** What the web server is given: a view of the control loop, a way to ask things of it, and the stores. */
public record WebDependencies(
        Supplier<CycleSnapshot> view,
        Supplier<CompletableFuture<CycleSnapshot>> nextView,
        Function<OperatorRequest, CompletableFuture<CommandReply>> desk,
        CycleTimer stepTimes,
        ControllerStores records,
        EnrolmentServices registry,
        AuthStores staff,
        Optional<DemoControls> practice) {
    public CycleSnapshot latest() {
        return view.get();
    }

    /** The first snapshot after the one of this step, or the same again if the loop gives none in time. */
    public CompletableFuture<CycleSnapshot> after(long step, Duration patience) {
        CompletableFuture<CycleSnapshot> next = nextView.get();
        CycleSnapshot latest = latest();
        return latest.step() != step
                ? CompletableFuture.completedFuture(latest)
                : next.copy().completeOnTimeout(latest, patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    CompletableFuture<CommandReply> ask(OperatorRequest request) {
        return desk.apply(request);
    }
}
