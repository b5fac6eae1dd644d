package org.jonaki.server.web;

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
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.register.Admissions;
import org.jonaki.server.register.Practice;
import org.jspecify.annotations.Nullable;

/** What only the demo can do. */
@Controller("/api/v1/demo")
@ExecuteOn(TaskExecutors.BLOCKING)
final class DemoRoutes {
    private final Village village;

    DemoRoutes(Village village) {
        this.village = village;
    }

    @Post(value = "/cpus", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    HttpResponse<String> plugIn(@Body @Nullable InputStream body) throws IOException {
        Practice practice = practice();
        String text = Form.read(body).allow("code").text("code");
        try {
            JoinCode code = JoinCode.parse(text);
            Admissions.Whereabouts here = village.registry().admissions().whereabouts();
            // Or a caller could have the demo knock at any address.
            if (!code.hosts().equals(here.addresses().hosts()) || code.port() != here.httpsPort()) {
                throw Refusal.malformed("this code is not from this demo");
            }
            practice.plugIn(code);
            return HttpResponse.status(HttpStatus.ACCEPTED).body("{\"done\":\"a simulated CPU has been switched on\"}");
        } catch (IllegalArgumentException e) {
            throw Refusal.malformed(String.valueOf(e.getMessage()));
        }
    }

    @Post(value = "/mishaps", consumes = MediaType.ALL)
    @Allowed(Right.OPERATE)
    HttpResponse<?> cause(@Body @Nullable InputStream body) throws IOException {
        Practice practice = practice();
        Form form = Form.read(body).allow("mishap", "mended");
        practice.set(form.choice("mishap", Practice.Mishap.class), !form.flag("mended"));
        return HttpResponse.noContent();
    }

    private Practice practice() {
        return village.practice().orElseThrow(() -> Refusal.notFound("only the demo has a simulated village"));
    }
}
