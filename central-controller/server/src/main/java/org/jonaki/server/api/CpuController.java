package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jonaki.control.commissioning.CommissioningRun;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.CpuRegistry;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;

/** What a technician does with a CPU that has joined. openapi.yaml describes each route. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class CpuController {
    private final WebDependencies village;
    private final EnrolmentServices registry;
    private final CpuRegistry register;

    CpuController(WebDependencies village) {
        this.village = village;
        registry = village.registry();
        register = registry.registry();
    }

    @Get("/register")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String all() {
        return Listings.items(List.copyOf(register.snapshot().cpus().values()), new MemberJson(registry)::write);
    }

    @Get("/cpus/{cpu}")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String one(String cpu) {
        return json(register.get(idOf(cpu)));
    }

    @Post(value = "/cpus/{cpu}/approve", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    String approve(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body) throws IOException {
        return json(registry.approve(idOf(cpu), Form.read(body).json(), AuthenticatedCaller.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/revoke", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    String revoke(HttpRequest<?> request, String cpu) throws IOException {
        return json(register.revoke(idOf(cpu), AuthenticatedCaller.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/retire", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    String retire(HttpRequest<?> request, String cpu) throws IOException {
        return json(register.retire(idOf(cpu), AuthenticatedCaller.nameIn(request)));
    }

    @Get("/cpus/{cpu}/settings")
    @RequiresPermission(Permission.INSTALL)
    String settings(String cpu, @QueryValue(defaultValue = "") String version) throws IOException {
        EnrolledCpu member = register.get(idOf(cpu));
        if (!version.matches("\\d{0,18}")) {
            throw RefusalException.malformed("version must be a whole number");
        }
        EnrolledCpu.SettingsVersion found = (version.isEmpty()
                        ? member.settings()
                        : register.settings(member.cpu(), Long.parseLong(version)))
                .orElseThrow(() -> RefusalException.notFound(cpu + " has no such settings"));
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", found.number())
                .put("text", found.text())
                .toString();
    }

    @Put(value = "/cpus/{cpu}/settings", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    String setSettings(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body) throws IOException {
        Id id = idOf(cpu);
        return json(register.setSettings(
                id,
                Form.read(body).allow("text").text("text"),
                registry.inventoryOf(id),
                AuthenticatedCaller.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/commissioning", consumes = MediaType.ALL)
    @RequiresPermission(Permission.INSTALL)
    HttpResponse<String> commission(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body)
            throws IOException {
        EnrolledCpu member = register.get(idOf(cpu));
        var brief = new CommissioningRun.Scope(
                member.cpu(),
                member.settings().map(EnrolledCpu.SettingsVersion::number).orElse(0L),
                registry.inventoryOf(member.cpu()).flatMap(Inventory::inForce),
                Form.read(body).allow("critical").flag("critical"));
        registry.commissioning()
                .start(brief, village.latest().status().snapshot(), AuthenticatedCaller.nameIn(request));
        return HttpResponse.status(HttpStatus.ACCEPTED).body(trials(cpu));
    }

    @Get("/cpus/{cpu}/commissioning")
    @RequiresPermission(Permission.VIEW)
    String trials(String cpu) throws IOException {
        return Listings.items(
                registry.commissioning().results(register.get(idOf(cpu)).cpu()), MemberJson::write);
    }

    private String json(EnrolledCpu member) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        new MemberJson(registry).write(member, json);
        return json.toString();
    }

    private static Id idOf(String cpu) {
        return Form.idIn(cpu, "CPU");
    }
}
