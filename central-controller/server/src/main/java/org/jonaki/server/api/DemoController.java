package org.jonaki.server.api;

import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.util.Optional;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.request.FreeText;

/** What only the demo can do. */
@Controller("/api/v1/demo")
@ApiRoutes
@ApiResponse(responseCode = "400", ref = "Error")
@ApiResponse(responseCode = "404", ref = "Error")
@ApiResponse(responseCode = "409", ref = "Error")
record DemoController(Optional<DemoControls> demo, JoinService joining) {
    @Introspected
    record NewCpu(@NotNull @FreeText String code) {}

    record Done(String done) {}

    @Introspected
    record Mishap(
            @NotNull @Schema(implementation = String.class, ref = "Mishap")
            DemoControls.Disturbance mishap,

            boolean mended) {}

    /** In the demo, switch on a new simulated CPU. It joins within seconds. */
    @Post("/cpus")
    @Secured(Access.INSTALL)
    @Status(HttpStatus.ACCEPTED)
    Done plugIn(@Body NewCpu body) {
        DemoControls controls = controls();
        try {
            JoinCode code = JoinCode.parse(body.code());
            JoinService.Endpoints own = joining.endpoints();
            // Otherwise a caller could make the demo connect to any address.
            if (!code.hosts().equals(own.addresses().hosts()) || code.port() != own.httpsPort()) {
                throw RefusalException.malformed("api.demo-foreign-code");
            }
            controls.plugIn(code);
            return new Done("a simulated CPU has been switched on");
        } catch (IllegalArgumentException e) {
            throw RefusalException.malformed("common.verbatim", String.valueOf(e.getMessage()));
        }
    }

    /** In the demo, cause a disturbance or end it. */
    @Post("/mishaps")
    @Secured(Access.OPERATE)
    @Status(HttpStatus.NO_CONTENT)
    void setDisturbance(@Body Mishap body) {
        controls().set(body.mishap(), !body.mended());
    }

    private DemoControls controls() {
        return demo.orElseThrow(() -> RefusalException.notFound("api.demo-only"));
    }
}
