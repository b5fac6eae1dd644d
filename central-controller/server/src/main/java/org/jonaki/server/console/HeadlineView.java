package org.jonaki.server.console;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/** Picks the one thing that an operator most needs to know. */
public final class HeadlineView extends PageView {
    /** Time enough to walk to the power house, or to fetch fuel. */
    private static final Duration LOW_BATTERY_WARNING = Duration.ofHours(3);

    /** {@code path} is the page on which to act; it may be empty. */
    public record Headline(Tone tone, String sentence, String advice, String path) {}

    public HeadlineView(ConsolePage page) {
        super(page);
    }

    public Headline headline() {
        if (page.isStale()) {
            return fromKey(Tone.BAD, "headline.stalled", "");
        }
        return switch (snapshot.mode()) {
            case NO_BROKER -> fromKey(Tone.BAD, "help.no-broker", "");
            case LISTENING -> fromKey(Tone.BUSY, "headline.listening", "");
            case STANDING_BY -> fromKey(Tone.BAD, "help.second-controller", "");
            case IN_COMMAND -> inCommand();
        };
    }

    private Headline inCommand() {
        if (snapshot.orders().isEmergencyStop()) {
            return fromKey(Tone.BAD, "help.emergency-stop", "/controls");
        }
        if (snapshot.power().blackout()) {
            return fromKey(Tone.BAD, "help.blackout", "/controls");
        }
        return alarm(AlarmCondition.Severity.CRITICAL, "")
                .or(() -> alarm(AlarmCondition.Severity.WARNING, "line-tripped."))
                .or(() -> switchedOff(
                        snapshot.cutOffFeeders().stream().sorted().toList(), "headline.line-off", "/network"))
                .or(() -> switchedOff(snapshot.shedding().categories(), "headline.shedding", ""))
                .or(this::batteryRunningOut)
                .or(() -> alarm(AlarmCondition.Severity.WARNING, ""))
                .orElseGet(this::withNoAlarm);
    }

    private Optional<Headline> alarm(AlarmCondition.Severity severity, String idPrefix) {
        return snapshot.alarms().stream()
                .filter(alarm -> alarm.active()
                        && alarm.severity() == severity
                        && alarm.id().startsWith(idPrefix))
                .findFirst()
                .map(alarm -> new AlarmCard(alarm, page))
                .map(card -> new Headline(card.badge().tone(), card.title(), card.advice(), "/alarms"));
    }

    private Optional<Headline> switchedOff(List<Id> off, String key, String path) {
        return off.isEmpty() ? Optional.empty() : Optional.of(fromKey(Tone.WARNING, key, path, i18n.names(off)));
    }

    private Optional<Headline> batteryRunningOut() {
        boolean hasBackup = snapshot.externalBreakers().stream()
                        .anyMatch(breaker -> breaker.telemetry().isClosed())
                || !snapshot.gensets().stream().allMatch(GensetStatus::outOfService);
        if (hasBackup || snapshot.power().batterySoc().isEmpty()) {
            return Optional.empty();
        }
        return new RuntimeEstimate(snapshot)
                .battery()
                .filter(left -> left.compareTo(LOW_BATTERY_WARNING) < 0)
                .map(left -> fromKey(Tone.WARNING, "headline.running-out", "/controls", left));
    }

    /** Trouble that is too recent for an alarm, or is a CPU's own decision, is still not "all is well". */
    private Headline withNoAlarm() {
        if (SupplyQuality.ofFrequency(snapshot).isOutOfBand()
                || SupplyQuality.ofVoltage(snapshot).isOutOfBand()) {
            return fromKey(Tone.WARNING, "headline.unsteady", "");
        }
        long notServed = snapshot.cpus().size()
                - countCpus(report -> report.shed().isEmpty() && !report.local().isApart());
        if (notServed > 0) {
            return fromKey(Tone.WARNING, "headline.some-off", "/cpus?show=troubled", notServed);
        }
        long unpaid = countCpus(report -> !report.local().barred().isEmpty());
        return unpaid == 0
                ? fromKey(Tone.GOOD, "headline.well", "")
                : fromKey(Tone.GOOD, "headline.unpaid", "", unpaid);
    }

    private long countCpus(Predicate<Report> test) {
        return snapshot.cpus().stream()
                .filter(cpu -> cpu.report().filter(test).isPresent())
                .count();
    }

    private Headline fromKey(Tone tone, String key, String path, Object... values) {
        return new Headline(tone, i18n.text(key, values), i18n.text(key + ".advice"), path);
    }
}
