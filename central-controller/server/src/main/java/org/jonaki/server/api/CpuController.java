package org.jonaki.server.api;

import static java.util.function.Predicate.not;
import static org.jonaki.server.request.RequestValues.cpuId;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.Status;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.security.Principal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.commissioning.CommissioningRun;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.enrolment.CpuRegistry;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.JoinInvitation;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.request.ApprovalFields;
import org.jonaki.server.request.FreeText;
import org.jonaki.server.request.RequestValues;
import org.jspecify.annotations.Nullable;

/** What a technician does with CPUs: invite, approve, configure, commission and remove them. */
@Controller("/api/v1")
@ApiRoutes
@Secured(Access.INSTALL)
record CpuController(EnrolmentServices enrolment, CpuRegistry registry, ControlAccess control) {
    /**
     * @param cpu the id that it gets (default: cpu-1, cpu-2 and so on)
     * @param replace whether it takes the place of the box that has that id
     * @param scan where it looks for devices, such as usb, /dev/serial0, tcp://192.168.1.21:502 or rtu-tcp://gateway
     * @param validFor how long the code lasts, from 1min to 7d (default: 15min)
     */
    @Introspected
    record JoinCodeRequest(
            Optional<Id> cpu,
            boolean replace,
            Optional<List<String>> scan,
            @JsonProperty("for") Optional<String> validFor) {}

    /** @param code it is shown only now */
    record NewJoinCode(
            String code, Instant expires, @Nullable Id cpu, String qrSvg) {}

    /** @param text an agent file */
    @Introspected
    record SettingsChange(@NotNull @FreeText String text) {}

    record AgentSettings(long version, String text) {}

    /** A body in which a key that is left out differs from one that is null. Whoever merges it checks it. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    @Introspected
    record MergePatch(ObjectNode json) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        MergePatch {}
    }

    /** @param critical also switch the first category */
    @Introspected
    record CommissioningRequest(boolean critical) {}

    /** Make a code with which one CPU can join. */
    @Post("/join-codes")
    @Status(HttpStatus.CREATED)
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    NewJoinCode issueCode(Principal caller, @Body JoinCodeRequest body) throws IOException {
        Optional<Duration> validity = body.validFor().map(text -> RequestValues.duration("for", text, "1min", "7d"));
        var options = new JoinInvitation.Options(body.cpu(), body.replace(), body.scan(), validity);
        JoinService.IssuedCode issued = enrolment.joining().issueCode(options, caller.getName());
        String code = issued.code().text();
        return new NewJoinCode(
                code, issued.invitation().expires(), issued.invitation().cpu().orElse(null), QrCode.svg(code));
    }

    /** Cancel every code that has not been used. */
    @Delete("/join-codes")
    @Status(HttpStatus.NO_CONTENT)
    void cancelCodes(Principal caller) throws IOException {
        enrolment.joining().cancelCodes(caller.getName());
    }

    /** Every CPU that has joined, by id. */
    @Get("/register")
    @Secured(Access.VIEW_CUSTOMERS)
    ItemList<RegisterEntry> register() {
        return ItemList.of(registry.snapshot().cpus().values(), RegisterEntry.mapper(enrolment));
    }

    /** One CPU that has joined. */
    @Get("/cpus/{cpu}")
    @Secured(Access.VIEW_CUSTOMERS)
    @ApiResponse(responseCode = "404", ref = "Error")
    RegisterEntry cpu(String cpu) {
        return entry(registry.get(cpuId(cpu)));
    }

    /** Let a CPU into the village, or change what it was given. */
    @Post("/cpus/{cpu}/approve")
    @RequestBody(content = @Content(schema = @Schema(implementation = ApprovalFields.class)))
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    RegisterEntry approve(Principal caller, String cpu, @Body MergePatch body) throws IOException {
        return entry(enrolment.approve(cpuId(cpu), body.json(), caller.getName()));
    }

    /** Stop trusting a CPU's key. */
    @Post("/cpus/{cpu}/revoke")
    @ApiResponse(responseCode = "404", ref = "Error")
    RegisterEntry revoke(Principal caller, String cpu) throws IOException {
        return entry(registry.revoke(cpuId(cpu), caller.getName()));
    }

    /** Take a connection out of the village. */
    @Post("/cpus/{cpu}/retire")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    RegisterEntry retire(Principal caller, String cpu) throws IOException {
        return entry(registry.retire(cpuId(cpu), caller.getName()));
    }

    /**
     * A CPU's settings, as an agent file.
     *
     * @param version one of the last 20, in place of the latest
     */
    @Get("/cpus/{cpu}/settings")
    @ApiResponse(responseCode = "404", ref = "Error")
    AgentSettings settings(String cpu, @QueryValue @Schema(type = "integer", format = "int64") Optional<String> version)
            throws IOException {
        EnrolledCpu enrolled = registry.get(cpuId(cpu));
        Optional<Long> number =
                version.filter(not(String::isEmpty)).map(text -> RequestValues.serialNumber(text, "api.bad-version"));
        return (number.isEmpty() ? enrolled.settings() : registry.settings(enrolled.cpu(), number.get()))
                .map(found -> new AgentSettings(found.number(), found.text()))
                .orElseThrow(() -> RefusalException.notFound("api.no-settings", cpu));
    }

    /** Give a CPU new settings. Its entry then shows whether it took them. */
    @Put("/cpus/{cpu}/settings")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    RegisterEntry setSettings(Principal caller, String cpu, @Body SettingsChange body) throws IOException {
        Id id = cpuId(cpu);
        return entry(registry.setSettings(id, body.text(), enrolment.inventoryOf(id), caller.getName()));
    }

    /** Begin the checks, which switch each relay off for a few seconds. The first item is the run that has begun. */
    @Post("/cpus/{cpu}/commissioning")
    @Status(HttpStatus.ACCEPTED)
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    ItemList<RegisterEntry.CommissioningItem> commission(Principal caller, String cpu, @Body CommissioningRequest body)
            throws IOException {
        EnrolledCpu enrolled = registry.get(cpuId(cpu));
        var scope = new CommissioningRun.Scope(
                enrolled.cpu(),
                enrolled.settings().map(EnrolledCpu.SettingsVersion::number).orElse(0L),
                enrolment.inventoryOf(enrolled.cpu()).flatMap(Inventory::inForce),
                body.critical());
        enrolment.commissioning().start(scope, control.snapshot(), caller.getName());
        return commissioningResults(cpu);
    }

    /** The results of a CPU's commissioning: the last 20, the newest first. */
    @Get("/cpus/{cpu}/commissioning")
    @Secured(Access.VIEW)
    @ApiResponse(responseCode = "404", ref = "Error")
    ItemList<RegisterEntry.CommissioningItem> commissioningResults(String cpu) throws IOException {
        return ItemList.of(
                enrolment.commissioning().results(registry.get(cpuId(cpu)).cpu()), RegisterEntry.CommissioningItem::of);
    }

    private RegisterEntry entry(EnrolledCpu cpu) {
        return RegisterEntry.mapper(enrolment).apply(cpu);
    }
}
