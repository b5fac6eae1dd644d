package org.jonaki.server.console;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.io.IOException;
import org.jonaki.server.api.Access;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.history.UnservedTimeStore;
import org.jonaki.server.request.RequestValues;

/** The pages of the CPUs, and the technician's guide. */
@Controller
@Secured(Access.VIEW)
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
record CpuPages(EnrolmentServices enrolment, UnservedTimeStore unserved) {
    @Get("/cpus")
    String all(ConsolePage page) throws IOException {
        return page.show("cpus", new CpusView(page));
    }

    @Get("/cpus/{cpu}")
    String one(ConsolePage page, String cpu) throws IOException {
        return page.show("cpu", new CpuView(page, RequestValues.cpuId(cpu), enrolment, unserved));
    }

    @Get(value = "/cpus/{cpu}/chart", produces = MediaType.APPLICATION_JSON)
    @Secured(Access.VIEW_CUSTOMERS)
    String chart(ConsolePage page, String cpu) throws IOException {
        return new CpuView(page, RequestValues.cpuId(cpu), enrolment, unserved).chart();
    }

    @Get("/install")
    @Secured(Access.INSTALL)
    String install(ConsolePage page) throws IOException {
        return page.show("install", InstallView.of(page, enrolment));
    }

    @Get("/install/{cpu}")
    @Secured(Access.INSTALL)
    String guide(ConsolePage page, String cpu) throws IOException {
        return page.show(
                "guide", new InstallGuideView(enrolment.registry().get(RequestValues.cpuId(cpu)), page, enrolment));
    }
}
