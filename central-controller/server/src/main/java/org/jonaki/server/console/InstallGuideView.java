package org.jonaki.server.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.enrolment.CommissioningService;
import org.jonaki.server.enrolment.CpuApproval;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;

/** A CPU as its technician sees it, from joining to being in service. */
public final class InstallGuideView extends PageView {
    public static final List<String> STEPS = List.of("code", "devices", "assign", "test", "done");

    private final EnrolledCpu enrolled;
    private final Optional<CommissioningService.Result> lastTestRun;
    private final Optional<Inventory> inventory;
    private final JsonNode approval;
    private final Site siteFile;

    public record CheckRow(String subject, Badge badge, String text) {}

    InstallGuideView(EnrolledCpu enrolled, ConsolePage page, EnrolmentServices enrolment) throws IOException {
        super(page);
        this.enrolled = enrolled;
        inventory = enrolment.inbound().inventoryOf(enrolled, PeriodicLoop.now());
        approval = enrolled.approval().<JsonNode>map(CpuApproval::json).orElse(MissingNode.getInstance());
        siteFile = enrolment.registry().snapshot().siteFile();
        // A test of other settings, as before a box was replaced or rewired, does not count.
        long version = usesLocalConfig() ? 0 : latestVersion().orElse(0L);
        lastTestRun = enrolment.commissioning().results(enrolled.cpu()).stream()
                .findFirst()
                .filter(run -> isApproved() && run.version() == version);
    }

    public EnrolledCpu cpu() {
        return enrolled;
    }

    public String id() {
        return enrolled.cpu().text();
    }

    public boolean isApproved() {
        return enrolled.state() == EnrolledCpu.State.APPROVED;
    }

    /** Whether the site file gives its feeder and categories. */
    public boolean isListed() {
        return siteFile.cpu(enrolled.cpu()).isPresent();
    }

    /** In the site file's order, which is that of the pins. */
    public List<Id> categories() {
        return siteFile.categoryIds();
    }

    public Badge badge() {
        String state = "enrolled." + Spelling.word(enrolled.state());
        if (!enrolled.mayConnect()) {
            return badge(Tone.BAD, state);
        }
        if (inventory.isEmpty() || refusal().isPresent()) {
            return badge(Tone.BAD, inventory.isEmpty() ? "cpu.offline" : "enrolled.refused");
        }
        if (!isApproved()) {
            return badge(Tone.BUSY, state);
        }
        return hasCurrentSettings() ? badge(Tone.GOOD, state) : badge(Tone.BUSY, "enrolled.taking-settings");
    }

    public boolean isReadyToTest() {
        return isApproved()
                && hasCurrentSettings()
                && snapshot.cpu(enrolled.cpu()).flatMap(CpuStatus::report).isPresent();
    }

    /** From 0, out of {@link #STEPS}. */
    public int step() {
        if (!isApproved()) {
            return devices().isEmpty() && !usesLocalConfig() ? 1 : 2;
        }
        Tone result = testResult().map(Badge::tone).orElse(Tone.BAD);
        return result == Tone.GOOD || result == Tone.WARNING ? 4 : 3;
    }

    public Optional<String> refusal() {
        return inventory.flatMap(Inventory::refusal).map(Inventory.Refusal::why);
    }

    public boolean usesLocalConfig() {
        return inventory
                .flatMap(Inventory::inForce)
                .filter(Inventory.InForce::isLocal)
                .isPresent();
    }

    public List<LabelledValue> devices() {
        return enrolled.bestInventory(inventory).stream()
                .flatMap(found -> found.devices().stream())
                .map(this::deviceRow)
                .toList();
    }

    /** What it was last approved with under this key, as a form shows it. */
    public String approvedValue(String key) {
        return approval.hasNonNull(key) ? approval.get(key).asText() : "";
    }

    public String pin(Id category) {
        int index = enrolled.approval()
                .map(CpuApproval::categories)
                .orElse(List.of())
                .indexOf(category);
        return approval.path("pins").path(index).asText();
    }

    public String settings() {
        return enrolled.settings().map(EnrolledCpu.SettingsVersion::text).orElse("");
    }

    /** Of the last commissioning test; empty if this CPU has had none. */
    public Optional<Badge> testResult() {
        return lastTestRun.map(run -> run.running()
                ? badge(Tone.BUSY, "test-run.running")
                : badgeOf(CommissioningCheck.worstOf(run.checks()), "test-run"));
    }

    public List<CheckRow> checks() {
        return lastTestRun.stream()
                .flatMap(run -> run.checks().stream())
                .map(check -> new CheckRow(
                        i18n.text(check.subject()), badgeOf(check.verdict(), "check"), i18n.text(check.text())))
                .toList();
    }

    public List<CommandButton> removalButtons() {
        var buttons = new ArrayList<CommandButton>();
        if (enrolled.mayConnect()) {
            buttons.add(CommandButton.confirmed("revoke", id(), "POST cpus/" + id() + "/revoke", Map.of(), ""));
        }
        if (enrolled.state() != EnrolledCpu.State.RETIRED) {
            buttons.add(CommandButton.confirmed("retire", id(), "POST cpus/" + id() + "/retire", Map.of(), ""));
        }
        return buttons;
    }

    private Optional<Long> latestVersion() {
        return enrolled.settings().map(EnrolledCpu.SettingsVersion::number);
    }

    private LabelledValue deviceRow(Inventory.Device device) {
        String address = i18n.text(
                "enrolled.device", String.valueOf(device.unit()), device.line().describe());
        String note = isApproved() ? address : address + " · " + device.reads();
        return new LabelledValue(i18n.title(device.kind()), device.profile().text(), note);
    }

    private Badge badgeOf(CommissioningCheck.Verdict verdict, String kind) {
        Tone tone = switch (verdict) {
            case PASSED -> Tone.GOOD;
            case UNTESTED -> Tone.WARNING;
            case FAILED -> Tone.BAD;
        };
        return new Badge(tone, i18n.constant(kind, verdict));
    }

    private boolean hasCurrentSettings() {
        Optional<Long> inForce = inventory.flatMap(Inventory::inForce).map(Inventory.InForce::version);
        return usesLocalConfig() || (inForce.isPresent() && inForce.equals(latestVersion()));
    }
}
