package org.jonaki.server.web;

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
import org.jonaki.control.commissioning.Trial;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.register.Member;
import org.jonaki.server.register.Register;
import org.jonaki.server.register.Registry;
import org.jspecify.annotations.Nullable;

/** What a technician does with a CPU that has joined. openapi.yaml describes each route. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class RegisterRoutes {
    private final Village village;
    private final Registry registry;
    private final Register register;

    RegisterRoutes(Village village) {
        this.village = village;
        registry = village.registry();
        register = registry.register();
    }

    @Get("/register")
    @Allowed(Right.CUSTOMERS)
    String all() {
        return Listings.items(List.copyOf(register.roll().members().values()), new MemberJson(registry)::write);
    }

    @Get("/cpus/{cpu}")
    @Allowed(Right.CUSTOMERS)
    String one(String cpu) {
        return json(register.member(idOf(cpu)));
    }

    @Post(value = "/cpus/{cpu}/approve", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    String approve(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body) throws IOException {
        return json(registry.approve(idOf(cpu), Form.read(body), Visit.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/revoke", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    String revoke(HttpRequest<?> request, String cpu) throws IOException {
        return json(register.revoke(idOf(cpu), Visit.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/retire", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    String retire(HttpRequest<?> request, String cpu) throws IOException {
        return json(register.retire(idOf(cpu), Visit.nameIn(request)));
    }

    @Get("/cpus/{cpu}/settings")
    @Allowed(Right.INSTALL)
    String settings(String cpu, @QueryValue(defaultValue = "") String version) throws IOException {
        Member member = register.member(idOf(cpu));
        if (!version.matches("\\d{0,18}")) {
            throw Refusal.malformed("version must be a whole number");
        }
        Member.Version found = (version.isEmpty()
                        ? member.settings()
                        : register.settings(member.cpu(), Long.parseLong(version)))
                .orElseThrow(() -> Refusal.notFound(cpu + " has no such settings"));
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", found.number())
                .put("text", found.text())
                .toString();
    }

    @Put(value = "/cpus/{cpu}/settings", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    String setSettings(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body) throws IOException {
        Id id = idOf(cpu);
        return json(register.setSettings(
                id, Form.read(body).allow("text").text("text"), registry.saidBy(id), Visit.nameIn(request)));
    }

    @Post(value = "/cpus/{cpu}/commissioning", consumes = MediaType.ALL)
    @Allowed(Right.INSTALL)
    HttpResponse<String> commission(HttpRequest<?> request, String cpu, @Body @Nullable InputStream body)
            throws IOException {
        Member member = register.member(idOf(cpu));
        var brief = new Trial.Brief(
                member.cpu(),
                member.settings().map(Member.Version::number).orElse(0L),
                registry.saidBy(member.cpu()).flatMap(Inventory::inForce),
                Form.read(body).allow("critical").flag("critical"));
        registry.commissioner().begin(brief, village.latest().status(), Visit.nameIn(request));
        return HttpResponse.status(HttpStatus.ACCEPTED).body(trials(cpu));
    }

    @Get("/cpus/{cpu}/commissioning")
    @Allowed(Right.VIEW)
    String trials(String cpu) throws IOException {
        return Listings.items(
                registry.commissioner().results(register.member(idOf(cpu)).cpu()), MemberJson::write);
    }

    private String json(Member member) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        new MemberJson(registry).write(member, json);
        return json.toString();
    }

    private static Id idOf(String cpu) {
        return Form.idIn(cpu, "CPU");
    }
}
