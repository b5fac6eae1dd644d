package org.jonaki.server.console;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.protocol.Id;

/** The one thing that an operator most needs to know, and what to do about it. {@code path} is where; it may be empty. */
public record StatusHeadline(Badge.Tone tone, String sentence, String advice, String path) {
    /** Time enough to walk to the power house, or to fetch fuel. */
    private static final Duration LOW_BATTERY_WARNING = Duration.ofHours(3);

    static StatusHeadline of(ConsolePage page) {
        ControlStatus status = page.status();
        if (page.isStale()) {
            return fromKey(Badge.Tone.BAD, "verdict.stalled", page, "");
        }
        return switch (status.stage()) {
            case NO_BROKER -> fromKey(Badge.Tone.BAD, "help.no-broker", page, "");
            case LISTENING -> fromKey(Badge.Tone.BUSY, "verdict.listening", page, "");
            case STANDING_BY -> fromKey(Badge.Tone.BAD, "help.second-controller", page, "");
            case IN_COMMAND ->
                status.directives().isEmergencyStop()
                        ? fromKey(Badge.Tone.BAD, "help.emergency-stop", page, "/controls")
                        : inCommand(page);
        };
    }

    private static StatusHeadline inCommand(ConsolePage page) {
        if (page.status().balance().isBlackout()) {
            return fromKey(Badge.Tone.BAD, "help.blackout", page, "/controls");
        }
        return alarm(page, AlarmCondition.Severity.CRITICAL, "")
                .or(() -> alarm(page, AlarmCondition.Severity.WARNING, "line-tripped."))
                .or(() -> feedersCutOff(page))
                .or(() -> shedding(page))
                .or(() -> batteryRunningOut(page))
                .or(() -> alarm(page, AlarmCondition.Severity.WARNING, ""))
                .or(() -> supplyOutOfBand(page))
                .or(() -> cpusNotServed(page))
                .orElseGet(() -> allWell(page));
    }

    private static Optional<StatusHeadline> alarm(ConsolePage page, AlarmCondition.Severity severity, String idPrefix) {
        return page.status().alarms().stream()
                .filter(alarm -> alarm.active()
                        && alarm.severity() == severity
                        && alarm.id().startsWith(idPrefix))
                .findFirst()
                .map(alarm -> new AlarmCard(alarm, page))
                .map(card -> new StatusHeadline(card.badge().tone(), card.title(), card.advice(), "/alarms"));
    }

    private static Optional<StatusHeadline> feedersCutOff(ConsolePage page) {
        List<Id> off = page.status().balance().topology().cutOffFeeders().stream()
                .sorted()
                .toList();
        return off.isEmpty()
                ? Optional.empty()
                : Optional.of(fromKey(
                        Badge.Tone.WARNING,
                        "verdict.line-off",
                        page,
                        "/network",
                        page.i18n().names(off)));
    }

    private static Optional<StatusHeadline> shedding(ConsolePage page) {
        List<Id> shed = page.status().shed();
        return shed.isEmpty()
                ? Optional.empty()
                : Optional.of(fromKey(
                        Badge.Tone.WARNING,
                        "verdict.shedding",
                        page,
                        "",
                        page.i18n().names(shed)));
    }

    private static Optional<StatusHeadline> batteryRunningOut(ConsolePage page) {
        ControlStatus status = page.status();
        boolean hasBackup =
                status.balance().topology().externalBreakers().stream().anyMatch(BreakerTelemetry::isClosed)
                        || status.gensets().stream()
                                .anyMatch(genset -> !genset.isOutOfService(
                                        page.snapshot().pace().plantTime(status.now())));
        return hasBackup || status.balance().storage().soc().isEmpty()
                ? Optional.empty()
                : new RuntimeEstimate(status, page.time())
                        .battery()
                        .filter(left -> left.compareTo(LOW_BATTERY_WARNING) < 0)
                        .map(left -> fromKey(Badge.Tone.WARNING, "verdict.running-out", page, "/controls", left));
    }

    private static Optional<StatusHeadline> supplyOutOfBand(ConsolePage page) {
        return Stream.of(SupplyQuality.ofFrequency(page.status()), SupplyQuality.ofVoltage(page.status()))
                .filter(SupplyQuality::isOutOfBand)
                .findFirst()
                .map(off -> fromKey(Badge.Tone.WARNING, "verdict.unsteady", page, ""));
    }

    private static StatusHeadline allWell(ConsolePage page) {
        long barred = page.status().cpus().stream()
                .flatMap(cpu -> cpu.report().stream())
                .filter(report -> !report.local().barred().isEmpty())
                .count();
        return barred == 0
                ? fromKey(Badge.Tone.GOOD, "verdict.well", page, "")
                : fromKey(Badge.Tone.GOOD, "verdict.unpaid", page, "", barred);
    }

    /** What is too young to be an alarm, or is a CPU's own doing, is still not "all is well". */
    private static Optional<StatusHeadline> cpusNotServed(ConsolePage page) {
        long count = page.status().cpus().stream()
                .filter(cpu -> cpu.report()
                        .filter(report ->
                                report.shed().isEmpty() && !report.local().isApart())
                        .isEmpty())
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of(fromKey(Badge.Tone.WARNING, "verdict.some-off", page, "/cpus?show=troubled", count));
    }

    private static StatusHeadline fromKey(
            Badge.Tone tone, String key, ConsolePage page, String path, Object... values) {
        return new StatusHeadline(
                tone, page.i18n().text(key, values), page.i18n().text(key + ".do"), path);
    }
}
