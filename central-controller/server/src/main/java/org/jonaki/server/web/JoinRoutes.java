package org.jonaki.server.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Application;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.register.Admissions;
import org.jspecify.annotations.Nullable;

/** How a CPU gets its certificate. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class JoinRoutes {
    private final Admissions admissions;

    JoinRoutes(Village village) {
        admissions = village.registry().admissions();
    }

    @Post(value = "/api/v1/join-codes", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    HttpResponse<String> invite(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Admissions.Issued issued = admissions.invite(Form.read(body), Visit.nameIn(request));
        return HttpResponse.created(JsonNodeFactory.instance
                .objectNode()
                .put("code", issued.code().text())
                .put("expires", issued.invitation().expires().toString())
                .put("cpu", issued.invitation().cpu().map(Id::text).orElse(null))
                .put("qr_svg", QrCode.svg(issued.code().text()))
                .toString());
    }

    @Delete("/api/v1/join-codes")
    @Allowed(Right.INSTALL)
    HttpResponse<?> cancel(HttpRequest<?> request) throws IOException {
        admissions.cancelCodes(Visit.nameIn(request));
        return HttpResponse.noContent();
    }

    /** The body's own proof and secret stand in for a sign-in. */
    @Post(Application.PATH)
    @Allowed(Right.ANYONE)
    String enrol(@Body byte @Nullable [] body) throws IOException {
        Form form = Form.read(body);
        try {
            var application = new Application(
                    Pem.publicKey(form.text("public_key")),
                    form.line("proof"),
                    form.optional("secret", form::line),
                    form.optional("former_key", form::line));
            return admissions.answer(application).json().toString();
        } catch (IllegalArgumentException e) {
            throw Refusal.malformed("public_key: " + e.getMessage());
        }
    }

    /** Public by nature: every handshake shows it. A phone that installs it stops warning about the pages. */
    @Get(value = "/authority.crt", produces = "application/x-x509-ca-cert")
    @Allowed(Right.ANYONE)
    String authority() {
        return Pem.of(admissions.authority().certificate());
    }
}
