package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** An alarm in a reader's words, with what to do about it. */
public record AlarmCard(AlarmList.Entry alarm, ConsolePage page) {
    static boolean isUnacknowledged(AlarmList.Entry alarm) {
        return alarm.acknowledgedBy().isEmpty() && alarm.severity() != AlarmCondition.Severity.INFO;
    }

    /** An id is a code and its subjects. An agent of a later version may have codes that are not known here. */
    static String title(String id, Localizer i18n) {
        List<String> parts = List.of(id.split("\\.", 3));
        String subjects = parts.stream().skip(1).map(i18n::name).collect(Collectors.joining(", "));
        return i18n.has("help." + parts.get(0))
                ? Localizer.capitalised(i18n.text("help." + parts.get(0), subjects))
                : id;
    }

    public String title() {
        return title(alarm.id(), page.i18n());
    }

    public String advice() {
        String key = "help." + code() + ".do";
        return page.i18n().text(page.i18n().has(key) ? key : "alarms.unknown");
    }

    public Badge badge() {
        if (!alarm.active()) {
            return Badge.Tone.QUIET.badge(page.i18n().text("alarms.over"));
        }
        Badge.Tone tone = switch (alarm.severity()) {
            case CRITICAL -> Badge.Tone.BAD;
            case WARNING -> Badge.Tone.WARNING;
            case INFO -> Badge.Tone.QUIET;
        };
        return tone.badge(page.i18n().constant("severity", alarm.severity()));
    }

    /** The page on which it can be dealt with. */
    public String path() {
        String subject = alarm.id().replaceFirst("^[^.]*\\.?", "").replaceFirst("\\..*", "");
        if (page.site().cpus().stream().anyMatch(cpu -> cpu.id().text().equals(subject))) {
            return "/cpus/" + subject;
        }
        return OperatorAction.OPEN.subjects(page.site()).stream()
                        .anyMatch(line -> line.text().equals(subject))
                ? "/network"
                : "/controls";
    }

    public List<CommandButton> buttons() {
        return page.may(Permission.OPERATE) && isUnacknowledged(alarm)
                ? List.of(CommandButton.immediate(
                        "acknowledge",
                        "",
                        "POST actions",
                        Map.of(
                                "action",
                                "acknowledge",
                                "subject",
                                alarm.id(),
                                "why",
                                page.i18n().text("do.acknowledge"))))
                : List.of();
    }

    String code() {
        return alarm.id().replaceFirst("\\..*", "");
    }
}
