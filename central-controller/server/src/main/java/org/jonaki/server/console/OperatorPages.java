package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import jakarta.inject.Named;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jonaki.server.people.Right;
import org.jonaki.server.web.Allowed;
import org.jonaki.server.web.Village;

/** The pages for running the village. */
@Controller
@Produces(Page.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class OperatorPages {
    private static final Duration PATIENCE = Duration.ofMillis(1_500);

    private final Village village;
    private final Executor renderer;

    OperatorPages(Village village, @Named(TaskExecutors.BLOCKING) ExecutorService renderer) {
        this.renderer = renderer;
        this.village = village;
    }

    /** A page that is being renewed names the step that it shows, and is answered as soon as there is a newer one. */
    @Get("/")
    @Allowed(Right.VIEW)
    CompletableFuture<String> now(HttpRequest<?> request) {
        String shown = Objects.requireNonNullElse(request.getHeaders().get("X-Shown-Step"), "");
        return village.after(shown.matches("\\d{1,18}") ? Long.parseLong(shown) : -1, PATIENCE)
                .thenApplyAsync(
                        snapshot -> {
                            var page = new Page(village, request);
                            return page.show("now", new NowView(page));
                        },
                        renderer);
    }

    @Get("/plan")
    @Allowed(Right.VIEW)
    String plan(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("plan", new PlanView(page));
    }

    @Get(value = "/plan/chart", produces = MediaType.APPLICATION_JSON)
    @Allowed(Right.VIEW)
    String chart(HttpRequest<?> request) throws IOException {
        return new PlanChart(new Page(village, request)).json();
    }

    @Get("/network")
    @Allowed(Right.VIEW)
    String network(HttpRequest<?> request) {
        var page = new Page(village, request);
        return page.show("network", new NetworkView(page));
    }

    @Get("/controls")
    @Allowed(Right.VIEW)
    String controls(HttpRequest<?> request) {
        var page = new Page(village, request);
        return page.show("controls", new ControlsView(page));
    }

    @Get("/alarms")
    @Allowed(Right.VIEW)
    String alarms(HttpRequest<?> request) {
        var page = new Page(village, request);
        return page.show(
                "alarms", Sheet.of(page.status().alarms(), page.asked("page"), alarm -> new AlarmCard(alarm, page)));
    }

    @Get("/audit")
    @Allowed(Right.CUSTOMERS)
    String audit(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("audit", new AuditView(page));
    }
}
