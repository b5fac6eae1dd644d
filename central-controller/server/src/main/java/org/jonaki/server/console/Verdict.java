package org.jonaki.server.console;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.alarm.Cause;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.protocol.Id;

/** The one thing that an operator most needs to know, and what to do about it. {@code path} is where; it may be empty. */
public record Verdict(Mark.Tone tone, String sentence, String advice, String path) {
    /** Time enough to walk to the power house, or to fetch fuel. */
    private static final Duration SHORT = Duration.ofHours(3);

    static Verdict of(Page page) {
        Status status = page.status();
        if (page.isStale()) {
            return keyed(Mark.Tone.BAD, "verdict.stalled", page, "");
        }
        return switch (status.stage()) {
            case NO_BROKER -> keyed(Mark.Tone.BAD, "alarm.no-broker", page, "");
            case LISTENING -> keyed(Mark.Tone.BUSY, "verdict.listening", page, "");
            case STANDING_BY -> keyed(Mark.Tone.BAD, "alarm.second-controller", page, "");
            case IN_COMMAND ->
                status.directives().isEmergency()
                        ? keyed(Mark.Tone.BAD, "alarm.emergency-stop", page, "/controls")
                        : inCommand(page);
        };
    }

    private static Verdict inCommand(Page page) {
        if (page.status().balance().isBlackout()) {
            return keyed(Mark.Tone.BAD, "alarm.blackout", page, "/controls");
        }
        return alarm(page, Cause.Severity.CRITICAL, "")
                .or(() -> alarm(page, Cause.Severity.WARNING, "line-tripped."))
                .or(() -> lineOff(page))
                .or(() -> shedding(page))
                .or(() -> runningOut(page))
                .or(() -> alarm(page, Cause.Severity.WARNING, ""))
                .or(() -> unsteady(page))
                .or(() -> someOff(page))
                .orElseGet(() -> well(page));
    }

    private static Optional<Verdict> alarm(Page page, Cause.Severity severity, String idStart) {
        return page.status().alarms().stream()
                .filter(alarm -> alarm.active()
                        && alarm.severity() == severity
                        && alarm.id().startsWith(idStart))
                .findFirst()
                .map(alarm -> new AlarmCard(alarm, page))
                .map(card -> new Verdict(card.mark().tone(), card.title(), card.advice(), "/alarms"));
    }

    private static Optional<Verdict> lineOff(Page page) {
        List<Id> off =
                page.status().balance().layout().cutOff().stream().sorted().toList();
        return off.isEmpty()
                ? Optional.empty()
                : Optional.of(keyed(
                        Mark.Tone.WARNING,
                        "verdict.line-off",
                        page,
                        "/network",
                        page.words().names(off)));
    }

    private static Optional<Verdict> shedding(Page page) {
        List<Id> shed = page.status().shed();
        return shed.isEmpty()
                ? Optional.empty()
                : Optional.of(keyed(
                        Mark.Tone.WARNING,
                        "verdict.shedding",
                        page,
                        "",
                        page.words().names(shed)));
    }

    private static Optional<Verdict> runningOut(Page page) {
        Status status = page.status();
        boolean helped = status.balance().layout().outward().stream().anyMatch(SeenBreaker::isClosed)
                || status.gensets().stream()
                        .anyMatch(genset ->
                                !genset.isOutOfService(page.snapshot().pace().plantTime(status.now())));
        return helped || status.balance().storage().soc().isEmpty()
                ? Optional.empty()
                : new Endurance(status, page.time())
                        .battery()
                        .filter(left -> left.compareTo(SHORT) < 0)
                        .map(left -> keyed(Mark.Tone.WARNING, "verdict.running-out", page, "/controls", left));
    }

    private static Optional<Verdict> unsteady(Page page) {
        return Stream.of(Steadiness.ofFrequency(page.status()), Steadiness.ofVoltage(page.status()))
                .filter(Steadiness::isOff)
                .findFirst()
                .map(off -> keyed(Mark.Tone.WARNING, "verdict.unsteady", page, ""));
    }

    private static Verdict well(Page page) {
        long barred = page.status().cpus().stream()
                .flatMap(cpu -> cpu.report().stream())
                .filter(report -> !report.local().barred().isEmpty())
                .count();
        return barred == 0
                ? keyed(Mark.Tone.GOOD, "verdict.well", page, "")
                : keyed(Mark.Tone.GOOD, "verdict.unpaid", page, "", barred);
    }

    /** What is too young to be an alarm, or is a CPU's own doing, is still not "all is well". */
    private static Optional<Verdict> someOff(Page page) {
        long count = page.status().cpus().stream()
                .filter(cpu -> cpu.report()
                        .filter(report ->
                                report.shed().isEmpty() && !report.local().isApart())
                        .isEmpty())
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of(keyed(Mark.Tone.WARNING, "verdict.some-off", page, "/cpus?show=troubled", count));
    }

    private static Verdict keyed(Mark.Tone tone, String key, Page page, String path, Object... values) {
        return new Verdict(tone, page.words().say(key, values), page.words().say(key + ".do"), path);
    }
}
