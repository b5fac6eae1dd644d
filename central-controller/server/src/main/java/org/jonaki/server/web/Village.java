package org.jonaki.server.web;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jonaki.control.operator.Request;
import org.jonaki.server.people.Staff;
import org.jonaki.server.register.Practice;
import org.jonaki.server.register.Registry;

/** What the web server is given: a view of the control loop, a way to ask things of it, and the stores. */
public record Village(
        Supplier<Snapshot> view,
        Supplier<CompletableFuture<Snapshot>> nextView,
        Function<Request, CompletableFuture<Reply>> desk,
        StepTimes stepTimes,
        Records records,
        Registry registry,
        Staff staff,
        Optional<Practice> practice) {
    public Snapshot latest() {
        return view.get();
    }

    /** The first snapshot after the one of this step, or the same again if the loop gives none in time. */
    public CompletableFuture<Snapshot> after(long step, Duration patience) {
        CompletableFuture<Snapshot> next = nextView.get();
        Snapshot latest = latest();
        return latest.step() != step
                ? CompletableFuture.completedFuture(latest)
                : next.copy().completeOnTimeout(latest, patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    CompletableFuture<Reply> ask(Request request) {
        return desk.apply(request);
    }
}
