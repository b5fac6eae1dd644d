package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.server.form.Form;
import org.jonaki.server.people.Right;
import org.jonaki.server.web.Allowed;
import org.jonaki.server.web.Village;

/** The pages of the CPUs, and the technician's guide. */
@Controller
@Produces(Page.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class CpuPages {
    private final Village village;

    CpuPages(Village village) {
        this.village = village;
    }

    @Get("/cpus")
    @Allowed(Right.VIEW)
    String all(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("cpus", new CpusView(page));
    }

    @Get("/cpus/{cpu}")
    @Allowed(Right.VIEW)
    String one(HttpRequest<?> request, String cpu) throws IOException {
        var page = new Page(village, request);
        return page.show("cpu", new CpuView(page, Form.idIn(cpu, "CPU")));
    }

    @Get(value = "/cpus/{cpu}/chart", produces = MediaType.APPLICATION_JSON)
    @Allowed(Right.CUSTOMERS)
    String chart(HttpRequest<?> request, String cpu) throws IOException {
        return new CpuView(new Page(village, request), Form.idIn(cpu, "CPU")).chart();
    }

    @Get("/install")
    @Allowed(Right.INSTALL)
    String install(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("install", InstallView.of(page));
    }

    @Get("/install/{cpu}")
    @Allowed(Right.INSTALL)
    String guide(HttpRequest<?> request, String cpu) throws IOException {
        var page = new Page(village, request);
        return page.show("guide", new Box(village.registry().register().member(Form.idIn(cpu, "CPU")), page));
    }
}
