package org.jonaki.server.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.commissioning.Check;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.register.Approval;
import org.jonaki.server.register.Commissioner;
import org.jonaki.server.register.Liaison;
import org.jonaki.server.register.Member;
import org.jonaki.server.register.Registry;
import org.jonaki.server.register.Roll;

/** The register's entries as the API gives them. */
final class MemberJson {
    private final Liaison liaison;
    private final Site file;
    private final Map<Id, Cpu> inSite;

    MemberJson(Registry registry) {
        Roll roll = registry.register().roll();
        liaison = registry.liaison();
        file = roll.file();
        inSite = roll.site().cpus().stream().collect(Collectors.toMap(Cpu::id, cpu -> cpu));
    }

    static void write(Commissioner.Result result, ObjectNode json) {
        json.put("time", result.time().toString())
                .put("by", result.by())
                .put("settings_version", result.version())
                .put("verdict", result.running() ? "running" : Spelling.word(Check.worstOf(result.checks())));
        ArrayNode checks = json.putArray("checks");
        result.checks()
                .forEach(check -> checks.addObject()
                        .put("subject", check.subject())
                        .put("verdict", Spelling.word(check.verdict()))
                        .put("text", check.text()));
    }

    void write(Member member, ObjectNode json) {
        Optional<Inventory> said = liaison.saidBy(member, Loop.now());
        Optional<Cpu> cpu = Optional.ofNullable(inSite.get(member.cpu()));
        json.put("id", member.cpu().text())
                .put("state", Spelling.word(member.state()))
                .put("connected", said.isPresent())
                .put("joined", member.joined().toString())
                .put("key", member.keyName())
                .put("in_site_file", file.cpu(member.cpu()).isPresent())
                .put("name", cpu.map(Cpu::name).orElse(null))
                .put("customer", member.approval().flatMap(Approval::customer).orElse(null))
                .put("feeder", cpu.flatMap(Cpu::feeder).map(Id::text).orElse(null))
                .set(
                        "approval",
                        member.approval()
                                .map(approval -> approval.form().json())
                                .orElse(null));
        cpu.stream().flatMap(one -> one.categories().stream()).map(Id::text).forEach(json.putArray("categories")::add);
        ArrayNode devices = json.putArray("devices");
        member.foundGiven(said).stream()
                .flatMap(inventory -> inventory.devices().stream())
                .forEach(device -> write(device, devices.addObject()));
        Optional<Inventory.InForce> inForce = said.flatMap(Inventory::inForce);
        json.putObject("settings")
                .put("version", member.settings().map(Member.Version::number).orElse(null))
                .put(
                        "in_force",
                        inForce.filter(held -> !held.isLocal())
                                .map(Inventory.InForce::version)
                                .orElse(null))
                .put("local", inForce.filter(Inventory.InForce::isLocal).isPresent())
                .put(
                        "refused",
                        said.flatMap(Inventory::refusal)
                                .map(Inventory.Refusal::why)
                                .orElse(null));
    }

    private static void write(Inventory.Device device, ObjectNode json) {

        json.put("kind", device.kind().text())
                .put("profile", device.profile().text())
                .put("line", device.line().describe())
                .put("unit", device.unit())
                .put("reads", device.reads());
    }
}
