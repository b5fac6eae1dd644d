package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.enrolment.CommissioningService;
import org.jonaki.server.enrolment.CpuApproval;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.InboundFilter;
import org.jonaki.server.enrolment.RegistrySnapshot;

/** The register's entries as the API gives them. */
final class MemberJson {
    private final InboundFilter liaison;
    private final Site file;
    private final Map<Id, Cpu> inSite;

    MemberJson(EnrolmentServices registry) {
        RegistrySnapshot roll = registry.registry().snapshot();
        liaison = registry.inbound();
        file = roll.siteFile();
        inSite = roll.site().cpus().stream().collect(Collectors.toMap(Cpu::id, cpu -> cpu));
    }

    static void write(CommissioningService.Result result, ObjectNode json) {
        json.put("time", result.time().toString())
                .put("by", result.by())
                .put("settings_version", result.version())
                .put(
                        "verdict",
                        result.running() ? "running" : Spelling.word(CommissioningCheck.worstOf(result.checks())));
        ArrayNode checks = json.putArray("checks");
        result.checks()
                .forEach(check -> checks.addObject()
                        .put("subject", check.subject())
                        .put("verdict", Spelling.word(check.verdict()))
                        .put("text", check.text()));
    }

    void write(EnrolledCpu member, ObjectNode json) {
        Optional<Inventory> said = liaison.inventoryOf(member, PeriodicLoop.now());
        Optional<Cpu> cpu = Optional.ofNullable(inSite.get(member.cpu()));
        json.put("id", member.cpu().text())
                .put("state", Spelling.word(member.state()))
                .put("connected", said.isPresent())
                .put("joined", member.joined().toString())
                .put("key", member.keyName())
                .put("in_site_file", file.cpu(member.cpu()).isPresent())
                .put("name", cpu.map(Cpu::name).orElse(null))
                .put(
                        "customer",
                        member.approval().flatMap(CpuApproval::customer).orElse(null))
                .put("feeder", cpu.flatMap(Cpu::feeder).map(Id::text).orElse(null))
                .set(
                        "approval",
                        member.approval().map(approval -> approval.json()).orElse(null));
        cpu.stream().flatMap(one -> one.categories().stream()).map(Id::text).forEach(json.putArray("categories")::add);
        ArrayNode devices = json.putArray("devices");
        member.bestInventory(said).stream()
                .flatMap(inventory -> inventory.devices().stream())
                .forEach(device -> write(device, devices.addObject()));
        Optional<Inventory.InForce> inForce = said.flatMap(Inventory::inForce);
        json.putObject("settings")
                .put(
                        "version",
                        member.settings()
                                .map(EnrolledCpu.SettingsVersion::number)
                                .orElse(null))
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
