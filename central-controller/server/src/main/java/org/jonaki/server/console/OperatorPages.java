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
import org.jonaki.server.api.RequiresPermission;
import org.jonaki.server.api.WebDependencies;
import org.jonaki.server.auth.Permission;

/** The pages for running the village. */
@Controller
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class OperatorPages {
    private static final Duration PATIENCE = Duration.ofMillis(1_500);

    private final WebDependencies village;
    private final Executor renderer;

    OperatorPages(WebDependencies village, @Named(TaskExecutors.BLOCKING) ExecutorService renderer) {
        this.renderer = renderer;
        this.village = village;
    }

    /** A page that is being renewed names the step that it shows, and is answered as soon as there is a newer one. */
    @Get("/")
    @RequiresPermission(Permission.VIEW)
    CompletableFuture<String> now(HttpRequest<?> request) {
        String shown = Objects.requireNonNullElse(request.getHeaders().get("X-Shown-Step"), "");
        return village.after(shown.matches("\\d{1,18}") ? Long.parseLong(shown) : -1, PATIENCE)
                .thenApplyAsync(
                        snapshot -> {
                            var page = new ConsolePage(village, request);
                            return page.show("now", new NowView(page));
                        },
                        renderer);
    }

    @Get("/plan")
    @RequiresPermission(Permission.VIEW)
    String plan(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("plan", new PlanView(page));
    }

    @Get(value = "/plan/chart", produces = MediaType.APPLICATION_JSON)
    @RequiresPermission(Permission.VIEW)
    String chart(HttpRequest<?> request) throws IOException {
        return new PlanChart(new ConsolePage(village, request)).json();
    }

    @Get("/network")
    @RequiresPermission(Permission.VIEW)
    String network(HttpRequest<?> request) {
        var page = new ConsolePage(village, request);
        return page.show("network", new NetworkView(page));
    }

    @Get("/controls")
    @RequiresPermission(Permission.VIEW)
    String controls(HttpRequest<?> request) {
        var page = new ConsolePage(village, request);
        return page.show("controls", new ControlsView(page));
    }

    @Get("/alarms")
    @RequiresPermission(Permission.VIEW)
    String alarms(HttpRequest<?> request) {
        var page = new ConsolePage(village, request);
        return page.show(
                "alarms",
                PagedList.of(page.snapshot().alarms(), page.parameter("page"), alarm -> new AlarmCard(alarm, page)));
    }

    @Get("/audit")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String audit(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("audit", new AuditView(page));
    }
}
