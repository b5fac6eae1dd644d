package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import jakarta.inject.Named;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.server.api.Access;
import org.jonaki.server.api.ControlAccess;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.MetricStore;

/** The pages for running the village. */
@Controller
@Secured(Access.VIEW)
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
record OperatorPages(
        ControlAccess control,
        ConsolePageBinder pages,
        SqliteAuditTrail audit,
        MetricStore metrics,
        @Named(TaskExecutors.BLOCKING) ExecutorService renderer) {
    private static final Duration MAX_WAIT = Duration.ofMillis(1_500);

    /** A page that refreshes itself names the cycle that it shows, and is answered as soon as there is a newer one. */
    @Get("/")
    CompletableFuture<String> now(HttpRequest<?> request) {
        // Taken first, so that a cycle which ends meanwhile is not missed.
        CompletableFuture<ControlSnapshot> next = control.nextSnapshot().copy();
        ControlSnapshot latest = control.snapshot();
        if (!String.valueOf(latest.takenAt().millis())
                .equals(request.getHeaders().get("X-Shown-Step"))) {
            next.complete(latest);
        }
        return next.completeOnTimeout(latest, MAX_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .thenApplyAsync(newer -> pages.pageFor(request), renderer)
                .thenApply(page -> page.show("now", new NowView(page)));
    }

    @Get("/plan")
    String plan(ConsolePage page) throws IOException {
        return page.show("plan", new PlanView(page, audit, metrics));
    }

    @Get(value = "/plan/chart", produces = MediaType.APPLICATION_JSON)
    String chart(ConsolePage page) throws IOException {
        return new PlanChart(page, metrics).json();
    }

    @Get("/network")
    String network(ConsolePage page) {
        return page.show("network", new NetworkView(page));
    }

    @Get("/controls")
    String controls(ConsolePage page) {
        return page.show("controls", new ControlsView(page));
    }

    @Get("/alarms")
    String alarms(ConsolePage page) {
        return page.show("alarms", PagedList.of(page.snapshot().alarms(), page, alarm -> new AlarmCard(alarm, page)));
    }

    @Get("/audit")
    @Secured(Access.VIEW_CUSTOMERS)
    String audit(ConsolePage page) throws IOException {
        return page.show("audit", new AuditView(page, audit));
    }
}
