package org.jonaki.server.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.enrolment.CommissioningService;
import org.jonaki.server.enrolment.CpuApproval;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.form.Form;
import org.jonaki.server.i18n.Localizer;

/** A CPU as its technician sees it, from joining to being in service. */
public final class InstallGuideView {
    public static final List<String> STEPS = List.of("code", "devices", "assign", "test", "done");

    private final EnrolledCpu member;
    private final ConsolePage page;
    private final List<CommissioningService.Result> testRuns;
    private final Localizer i18n;
    private final Optional<Inventory> inventory;
    private final Form approval;

    /** One finding of a trial. */
    public record CheckRow(String subject, Badge badge, String text) {}

    InstallGuideView(EnrolledCpu member, ConsolePage page) throws IOException {
        this.member = member;
        this.page = page;
        i18n = page.i18n();
        inventory = page.village().registry().inbound().inventoryOf(member, PeriodicLoop.now());
        approval = member.approval().map(CpuApproval::form).orElse(Form.EMPTY);
        testRuns = page.village().registry().commissioning().results(member.cpu());
    }

    public EnrolledCpu member() {
        return member;
    }

    public String id() {
        return member.cpu().text();
    }

    public boolean isApproved() {
        return member.state() == EnrolledCpu.State.APPROVED;
    }

    /** Whether the site file gives its feeder and categories. */
    public boolean isListed() {
        return page.village()
                .registry()
                .registry()
                .snapshot()
                .siteFile()
                .cpu(member.cpu())
                .isPresent();
    }

    /** In the site file's order, which is that of the pins. */
    public List<Id> categories() {
        return page.village().registry().registry().snapshot().siteFile().categoryIds();
    }

    public Badge badge() {
        if (!member.mayConnect()) {
            return Badge.Tone.BAD.badge(i18n.constant("box", member.state()));
        }
        if (inventory.isEmpty() || refusal().isPresent()) {
            return Badge.Tone.BAD.badge(i18n.text(inventory.isEmpty() ? "cpu.offline" : "box.refused"));
        }
        if (!isApproved()) {
            return Badge.Tone.BUSY.badge(i18n.constant("box", member.state()));
        }
        return hasCurrentSettings()
                ? Badge.Tone.GOOD.badge(i18n.constant("box", member.state()))
                : Badge.Tone.BUSY.badge(i18n.text("box.taking-settings"));
    }

    public boolean isReadyToTest() {
        return isApproved()
                && hasCurrentSettings()
                && page.status()
                        .cpu(member.cpu())
                        .flatMap(ControlStatus.CpuStatus::report)
                        .isPresent();
    }

    /** From 0, out of {@link #STEPS}. */
    public int step() {
        if (!isApproved()) {
            return devices().isEmpty() && !usesLocalConfig() ? 1 : 2;
        }
        return lastTestRun()
                        .filter(trial -> !trial.running()
                                && CommissioningCheck.worstOf(trial.checks()) != CommissioningCheck.Verdict.FAILED)
                        .isPresent()
                ? 4
                : 3;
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
        return foundDevices()
                .map(device -> new LabelledValue(
                        i18n.title(device.kind()),
                        device.profile().text(),
                        i18n.text(
                                        "box.device",
                                        String.valueOf(device.unit()),
                                        device.line().describe())
                                + (isApproved() ? "" : " · " + device.reads())))
                .toList();
    }

    /** What it was last approved with under this key, as a form shows it. */
    public String approvedValue(String key) {
        return approval.has(key) ? approval.json().get(key).asText() : "";
    }

    public String pin(Id category) {
        int place = approval.optional("categories", key -> approval.list(key, Id::new))
                .orElse(List.of())
                .indexOf(category);
        return approval.json().path("pins").path(place).asText();
    }

    public String settings() {
        return member.settings().map(EnrolledCpu.SettingsVersion::text).orElse("");
    }

    /** Of the last trial; empty if this box has had none. */
    public Optional<Badge> testResult() {
        return lastTestRun()
                .map(trial -> trial.running()
                        ? Badge.Tone.BUSY.badge(i18n.text("trial.running"))
                        : badgeOf(CommissioningCheck.worstOf(trial.checks()), "trial"));
    }

    public List<CheckRow> checks() {
        return lastTestRun().stream()
                .flatMap(trial -> trial.checks().stream())
                .map(check -> new CheckRow(
                        i18n.retell(check.subject()), badgeOf(check.verdict(), "check"), i18n.retell(check.text())))
                .toList();
    }

    public List<CommandButton> removalButtons() {
        var commands = new ArrayList<CommandButton>();
        if (member.mayConnect()) {
            commands.add(CommandButton.confirmed("revoke", id(), "POST cpus/" + id() + "/revoke", Map.of(), ""));
        }
        if (member.state() != EnrolledCpu.State.RETIRED) {
            commands.add(CommandButton.confirmed("retire", id(), "POST cpus/" + id() + "/retire", Map.of(), ""));
        }
        return commands;
    }

    /** One of other settings, as before a box was replaced or rewired, says nothing of these. */
    private Optional<CommissioningService.Result> lastTestRun() {
        long version = usesLocalConfig()
                ? 0
                : member.settings().map(EnrolledCpu.SettingsVersion::number).orElse(0L);
        return testRuns.stream().findFirst().filter(trial -> isApproved() && trial.version() == version);
    }

    private Badge badgeOf(CommissioningCheck.Verdict verdict, String kind) {
        Badge.Tone tone = switch (verdict) {
            case PASSED -> Badge.Tone.GOOD;
            case UNTESTED -> Badge.Tone.WARNING;
            case FAILED -> Badge.Tone.BAD;
        };
        return tone.badge(i18n.constant(kind, verdict));
    }

    private boolean hasCurrentSettings() {
        return inventory
                .flatMap(Inventory::inForce)
                .filter(held -> held.isLocal()
                        || member.settings()
                                .filter(latest -> latest.number() == held.version())
                                .isPresent())
                .isPresent();
    }

    private Stream<Inventory.Device> foundDevices() {
        return member.bestInventory(inventory).stream().flatMap(inventory -> inventory.devices().stream());
    }
}
