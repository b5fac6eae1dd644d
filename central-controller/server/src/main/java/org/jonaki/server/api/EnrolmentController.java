package org.jonaki.server.api;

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
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.JoinInvitation;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** How a CPU gets its certificate. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class EnrolmentController {
    private final JoinService admissions;

    EnrolmentController(WebDependencies village) {
        admissions = village.registry().joining();
    }

    @Post(value = "/api/v1/join-codes", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    HttpResponse<String> invite(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("cpu", "replace", "scan", "for");
        var options = new JoinInvitation.Options(
                form.optional("cpu", form::id),
                form.flag("replace"),
                form.optional("scan", key -> form.list(key, line -> line)),
                form.optional("for", key -> form.duration(key, "1min", "7d")));
        JoinService.IssuedCode issued = admissions.issueCode(options, AuthenticatedCaller.nameIn(request));
        return HttpResponse.created(JsonNodeFactory.instance
                .objectNode()
                .put("code", issued.code().text())
                .put("expires", issued.invitation().expires().toString())
                .put("cpu", issued.invitation().cpu().map(Id::text).orElse(null))
                .put("qr_svg", QrCode.svg(issued.code().text()))
                .toString());
    }

    @Delete("/api/v1/join-codes")
    @RequiresPermission(Permission.INSTALL)
    HttpResponse<?> cancel(HttpRequest<?> request) throws IOException {
        admissions.cancelCodes(AuthenticatedCaller.nameIn(request));
        return HttpResponse.noContent();
    }

    /** The body's own proof and secret stand in for a sign-in. */
    @Post(EnrolmentRequest.PATH)
    @RequiresPermission(Permission.PUBLIC)
    String enrol(@Body byte @Nullable [] body) throws IOException {
        Form form = Form.read(body);
        try {
            var application = new EnrolmentRequest(
                    Pem.publicKey(form.text("public_key")),
                    form.line("proof"),
                    form.optional("secret", form::line),
                    form.optional("former_key", form::line));
            return admissions.enrol(application).json().toString();
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed("public_key: " + e.getMessage());
        }
    }

    /** Public by nature: every handshake shows it. A phone that installs it stops warning about the pages. */
    @Get(value = "/authority.crt", produces = "application/x-x509-ca-cert")
    @RequiresPermission(Permission.PUBLIC)
    String authority() {
        return Pem.of(admissions.authority().certificate());
    }
}
