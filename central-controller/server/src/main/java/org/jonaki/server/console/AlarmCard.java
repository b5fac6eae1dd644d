package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.protocol.Id;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** An alarm in the reader's language, with what to do about it. */
public final class AlarmCard extends PageView {
    private final AlarmList.Entry alarm;

    AlarmCard(AlarmList.Entry alarm, ConsolePage page) {
        super(page);
        this.alarm = alarm;
    }

    public AlarmList.Entry alarm() {
        return alarm;
    }

    static boolean isUnacknowledged(AlarmList.Entry alarm) {
        return alarm.acknowledgedBy().isEmpty() && alarm.severity() != AlarmCondition.Severity.INFO;
    }

    /** An id is a code and its subjects. An agent of a later version may have codes that are not known here. */
    static String title(String id, Localizer i18n) {
        List<String> parts = List.of(id.split("\\.", 3));
        String subjects = parts.stream().skip(1).map(i18n::name).collect(Collectors.joining(", "));
        String key = "help." + parts.get(0);
        return i18n.has(key) ? Localizer.capitalised(i18n.text(key, subjects)) : id;
    }

    public String title() {
        return title(alarm.id(), i18n);
    }

    public String advice() {
        String key = "help." + alarm.id().replaceFirst("\\..*", "") + ".advice";
        return i18n.text(i18n.has(key) ? key : "alarms.unknown");
    }

    public Badge badge() {
        if (!alarm.active()) {
            return badge(Tone.QUIET, "alarms.over");
        }
        Tone tone = switch (alarm.severity()) {
            case CRITICAL -> Tone.BAD;
            case WARNING -> Tone.WARNING;
            case INFO -> Tone.QUIET;
        };
        return new Badge(tone, i18n.constant("severity", alarm.severity()));
    }

    /** The page on which it can be dealt with. */
    public String path() {
        String subject = alarm.id().replaceFirst("^[^.]*\\.?", "").replaceFirst("\\..*", "");
        if (site.cpus().stream().anyMatch(cpu -> cpu.id().text().equals(subject))) {
            return "/cpus/" + subject;
        }
        boolean isLine =
                OperatorAction.OPEN.subjects(site).stream().map(Id::text).anyMatch(subject::equals);
        return isLine ? "/network" : "/controls";
    }

    public List<CommandButton> buttons() {
        Map<String, Object> body =
                Map.of("action", "acknowledge", "subject", alarm.id(), "why", i18n.text("button.acknowledge"));
        CommandButton acknowledge = CommandButton.immediate("acknowledge", "", "POST actions", body);
        return isUnacknowledged(alarm) ? ifAllowed(Permission.OPERATE, acknowledge) : List.of();
    }
}
