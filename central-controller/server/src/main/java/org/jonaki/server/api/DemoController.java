package org.jonaki.server.api;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** What only the demo can do. */
@Controller("/api/v1/demo")
@ExecuteOn(TaskExecutors.BLOCKING)
final class DemoController {
    private final WebDependencies village;

    DemoController(WebDependencies village) {
        this.village = village;
    }

    @Post(value = "/cpus", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    HttpResponse<String> plugIn(@Body @Nullable InputStream body) throws IOException {
        DemoControls practice = practice();
        String text = Form.read(body).allow("code").text("code");
        try {
            JoinCode code = JoinCode.parse(text);
            JoinService.Endpoints here = village.registry().joining().endpoints();
            // Or a caller could have the demo knock at any address.
            if (!code.hosts().equals(here.addresses().hosts()) || code.port() != here.httpsPort()) {
                throw RefusalException.malformed("this code is not from this demo");
            }
            practice.plugIn(code);
            return HttpResponse.status(HttpStatus.ACCEPTED).body("{\"done\":\"a simulated CPU has been switched on\"}");
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed(String.valueOf(e.getMessage()));
        }
    }

    @Post(value = "/mishaps", consumes = MediaType.ALL)
    @RequiresPermission(Permission.OPERATE)
    HttpResponse<?> cause(@Body @Nullable InputStream body) throws IOException {
        DemoControls practice = practice();
        Form form = Form.read(body).allow("mishap", "mended");
        practice.set(form.choice("mishap", DemoControls.Disturbance.class), !form.flag("mended"));
        return HttpResponse.noContent();
    }

    private DemoControls practice() {
        return village.practice().orElseThrow(() -> RefusalException.notFound("only the demo has a simulated village"));
    }
}
