package org.jonaki.server.api;

import static org.jonaki.input.Spelling.word;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.enrolment.CommissioningService;
import org.jonaki.server.enrolment.CpuApproval;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.RegistrySnapshot;
import org.jonaki.server.request.ApprovalFields;
import org.jspecify.annotations.Nullable;

/**
 * A CPU that has joined.
 *
 * @param state such as waiting, approved, revoked or retired
 */
record RegisterEntry(
        Id id,
        String state,
        boolean connected,
        Instant joined,
        String key,
        boolean inSiteFile,
        @Nullable String name,
        @Nullable String customer,
        @Nullable Id feeder,

        @Schema(implementation = ApprovalFields.class) @Nullable
        JsonNode approval,

        List<Id> categories,
        List<FoundDevice> devices,
        SettingsState settings) {
    record FoundDevice(Id kind, Id profile, String line, long unit, String reads) {}

    /**
     * @param version the latest that it has been given
     * @param local whether it runs by a file of its own
     * @param refused why it did not take the last that it was sent
     */
    record SettingsState(
            @Nullable Long version,
            @Nullable Long inForce,
            boolean local,
            @Nullable String refused) {}

    /** @param verdict such as running, passed, untested or failed */
    record CommissioningItem(Instant time, String by, long settingsVersion, String verdict, List<CheckItem> checks) {
        static CommissioningItem of(CommissioningService.Result result) {
            String verdict = result.running() ? "running" : word(CommissioningCheck.worstOf(result.checks()));
            List<CheckItem> checks = result.checks().stream()
                    .map(check -> new CheckItem(check.subject(), word(check.verdict()), check.text()))
                    .toList();
            return new CommissioningItem(result.time(), result.by(), result.version(), verdict, checks);
        }
    }

    record CheckItem(CodedText subject, String verdict, CodedText text) {}

    /** Indexes the site's CPUs once, as there may be thousands. */
    static Function<EnrolledCpu, RegisterEntry> mapper(EnrolmentServices enrolment) {
        RegistrySnapshot registry = enrolment.registry().snapshot();
        Map<Id, Cpu> inSite = registry.site().cpus().stream().collect(Collectors.toMap(Cpu::id, cpu -> cpu));
        return enrolled -> of(
                enrolled,
                Optional.ofNullable(inSite.get(enrolled.cpu())),
                registry.siteFile().cpu(enrolled.cpu()).isPresent(),
                enrolment.inbound().inventoryOf(enrolled, PeriodicLoop.now()));
    }

    private static RegisterEntry of(
            EnrolledCpu enrolled, Optional<Cpu> cpu, boolean inSiteFile, Optional<Inventory> inventory) {
        List<FoundDevice> devices = enrolled.bestInventory(inventory).stream()
                .flatMap(best -> best.devices().stream())
                .map(device -> new FoundDevice(
                        device.kind(), device.profile(), device.line().describe(), device.unit(), device.reads()))
                .toList();
        Optional<Inventory.InForce> inForce = inventory.flatMap(Inventory::inForce);
        Optional<Inventory.InForce> sent = inForce.filter(held -> !held.isLocal());
        Optional<Inventory.Refusal> refusal = inventory.flatMap(Inventory::refusal);
        var settings = new SettingsState(
                enrolled.settings().map(EnrolledCpu.SettingsVersion::number).orElse(null),
                sent.map(Inventory.InForce::version).orElse(null),
                inForce.filter(Inventory.InForce::isLocal).isPresent(),
                refusal.map(Inventory.Refusal::why).orElse(null));
        return new RegisterEntry(
                enrolled.cpu(),
                word(enrolled.state()),
                inventory.isPresent(),
                enrolled.joined(),
                enrolled.keyName(),
                inSiteFile,
                cpu.map(Cpu::name).orElse(null),
                enrolled.approval().flatMap(CpuApproval::customer).orElse(null),
                cpu.flatMap(Cpu::feeder).orElse(null),
                enrolled.approval().map(CpuApproval::json).orElse(null),
                cpu.map(Cpu::categories).orElse(List.of()),
                devices,
                settings);
    }
}
