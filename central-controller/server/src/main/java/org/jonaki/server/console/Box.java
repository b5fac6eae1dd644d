package org.jonaki.server.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.commissioning.Check;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.form.Form;
import org.jonaki.server.register.Approval;
import org.jonaki.server.register.Commissioner;
import org.jonaki.server.register.Member;
import org.jonaki.server.words.Words;

/** A CPU as its technician sees it, from joining to being in service. */
public final class Box {
    public static final List<String> STEPS = List.of("code", "devices", "assign", "test", "done");

    private final Member member;
    private final Page page;
    private final List<Commissioner.Result> trials;
    private final Words words;
    private final Optional<Inventory> said;
    private final Form approval;

    /** One finding of a trial. */
    public record Finding(String subject, Mark mark, String text) {}

    Box(Member member, Page page) throws IOException {
        this.member = member;
        this.page = page;
        words = page.words();
        said = page.village().registry().liaison().saidBy(member, Loop.now());
        approval = member.approval().map(Approval::form).orElse(Form.EMPTY);
        trials = page.village().registry().commissioner().results(member.cpu());
    }

    public Member member() {
        return member;
    }

    public String id() {
        return member.cpu().text();
    }

    public boolean isApproved() {
        return member.state() == Member.State.APPROVED;
    }

    /** Whether the site file gives its feeder and categories. */
    public boolean isListed() {
        return page.village()
                .registry()
                .register()
                .roll()
                .file()
                .cpu(member.cpu())
                .isPresent();
    }

    /** In the site file's order, which is that of the pins. */
    public List<Id> categories() {
        return page.village().registry().register().roll().file().categoryIds();
    }

    public Mark mark() {
        if (!member.mayConnect()) {
            return Mark.Tone.BAD.saying(words.of("box", member.state()));
        }
        if (said.isEmpty() || refusal().isPresent()) {
            return Mark.Tone.BAD.saying(words.say(said.isEmpty() ? "cpu.offline" : "box.refused"));
        }
        if (!isApproved()) {
            return Mark.Tone.BUSY.saying(words.of("box", member.state()));
        }
        return hasItsSettings()
                ? Mark.Tone.GOOD.saying(words.of("box", member.state()))
                : Mark.Tone.BUSY.saying(words.say("box.taking-settings"));
    }

    public boolean isReadyToTest() {
        return isApproved()
                && hasItsSettings()
                && page.status()
                        .cpu(member.cpu())
                        .flatMap(Status.CpuStatus::report)
                        .isPresent();
    }

    /** From 0, out of {@link #STEPS}. */
    public int step() {
        if (!isApproved()) {
            return devices().isEmpty() && !runsByItsOwnFile() ? 1 : 2;
        }
        return trial().filter(trial -> !trial.running() && Check.worstOf(trial.checks()) != Check.Verdict.FAILED)
                        .isPresent()
                ? 4
                : 3;
    }

    public Optional<String> refusal() {
        return said.flatMap(Inventory::refusal).map(Inventory.Refusal::why);
    }

    public boolean runsByItsOwnFile() {
        return said.flatMap(Inventory::inForce)
                .filter(Inventory.InForce::isLocal)
                .isPresent();
    }

    public List<Fact> devices() {
        return found().map(device -> new Fact(
                        words.title(device.kind()),
                        device.profile().text(),
                        words.say(
                                        "box.device",
                                        String.valueOf(device.unit()),
                                        device.line().describe())
                                + (isApproved() ? "" : " · " + device.reads())))
                .toList();
    }

    /** What it was last approved with under this key, as a form shows it. */
    public String given(String key) {
        return approval.has(key) ? approval.json().get(key).asText() : "";
    }

    public String pin(Id category) {
        int place = approval.optional("categories", key -> approval.list(key, Id::new))
                .orElse(List.of())
                .indexOf(category);
        return approval.json().path("pins").path(place).asText();
    }

    public String settings() {
        return member.settings().map(Member.Version::text).orElse("");
    }

    /** Of the last trial; empty if this box has had none. */
    public Optional<Mark> verdict() {
        return trial().map(trial -> trial.running()
                ? Mark.Tone.BUSY.saying(words.say("trial.running"))
                : markOf(Check.worstOf(trial.checks()), "trial"));
    }

    public List<Finding> findings() {
        return trial().stream()
                .flatMap(trial -> trial.checks().stream())
                .map(check -> new Finding(
                        words.retell(check.subject()), markOf(check.verdict(), "check"), words.retell(check.text())))
                .toList();
    }

    public List<Command> removals() {
        var commands = new ArrayList<Command>();
        if (member.mayConnect()) {
            commands.add(Command.asking("revoke", id(), "POST cpus/" + id() + "/revoke", Map.of(), ""));
        }
        if (member.state() != Member.State.RETIRED) {
            commands.add(Command.asking("retire", id(), "POST cpus/" + id() + "/retire", Map.of(), ""));
        }
        return commands;
    }

    /** One of other settings, as before a box was replaced or rewired, says nothing of these. */
    private Optional<Commissioner.Result> trial() {
        long version = runsByItsOwnFile()
                ? 0
                : member.settings().map(Member.Version::number).orElse(0L);
        return trials.stream().findFirst().filter(trial -> isApproved() && trial.version() == version);
    }

    private Mark markOf(Check.Verdict verdict, String kind) {
        Mark.Tone tone = switch (verdict) {
            case PASSED -> Mark.Tone.GOOD;
            case UNTESTED -> Mark.Tone.WARNING;
            case FAILED -> Mark.Tone.BAD;
        };
        return tone.saying(words.of(kind, verdict));
    }

    private boolean hasItsSettings() {
        return said.flatMap(Inventory::inForce)
                .filter(held -> held.isLocal()
                        || member.settings()
                                .filter(latest -> latest.number() == held.version())
                                .isPresent())
                .isPresent();
    }

    private Stream<Inventory.Device> found() {
        return member.foundGiven(said).stream().flatMap(inventory -> inventory.devices().stream());
    }
}
