package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.server.api.RequiresPermission;
import org.jonaki.server.api.WebDependencies;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.request.RequestValues;

/** The pages of the CPUs, and the technician's guide. */
@Controller
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class CpuPages {
    private final WebDependencies village;

    CpuPages(WebDependencies village) {
        this.village = village;
    }

    @Get("/cpus")
    @RequiresPermission(Permission.VIEW)
    String all(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("cpus", new CpusView(page));
    }

    @Get("/cpus/{cpu}")
    @RequiresPermission(Permission.VIEW)
    String one(HttpRequest<?> request, String cpu) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("cpu", new CpuView(page, RequestValues.cpuId(cpu)));
    }

    @Get(value = "/cpus/{cpu}/chart", produces = MediaType.APPLICATION_JSON)
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String chart(HttpRequest<?> request, String cpu) throws IOException {
        return new CpuView(new ConsolePage(village, request), RequestValues.cpuId(cpu)).chart();
    }

    @Get("/install")
    @RequiresPermission(Permission.INSTALL)
    String install(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("install", InstallView.of(page));
    }

    @Get("/install/{cpu}")
    @RequiresPermission(Permission.INSTALL)
    String guide(HttpRequest<?> request, String cpu) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show(
                "guide", new InstallGuideView(village.registry().registry().get(RequestValues.cpuId(cpu)), page));
    }
}
