package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.alarm.Cause;
import org.jonaki.control.operator.Action;
import org.jonaki.server.people.Right;
import org.jonaki.server.words.Words;

/** An alarm in a reader's words, with what to do about it. */
public record AlarmCard(Alarms.Entry alarm, Page page) {
    static boolean isNew(Alarms.Entry alarm) {
        return alarm.acknowledgedBy().isEmpty() && alarm.severity() != Cause.Severity.INFO;
    }

    /** An id is a code and its subjects. An agent of a later version may have codes that are not known here. */
    static String title(String id, Words words) {
        List<String> parts = List.of(id.split("\\.", 3));
        String subjects = parts.stream().skip(1).map(words::name).collect(Collectors.joining(", "));
        return words.knows("alarm." + parts.get(0)) ? Words.capital(words.say("alarm." + parts.get(0), subjects)) : id;
    }

    public String title() {
        return title(alarm.id(), page.words());
    }

    public String advice() {
        String key = "alarm." + code() + ".do";
        return page.words().say(page.words().knows(key) ? key : "alarms.unknown");
    }

    public Mark mark() {
        if (!alarm.active()) {
            return Mark.Tone.QUIET.saying(page.words().say("alarms.over"));
        }
        Mark.Tone tone = switch (alarm.severity()) {
            case CRITICAL -> Mark.Tone.BAD;
            case WARNING -> Mark.Tone.WARNING;
            case INFO -> Mark.Tone.QUIET;
        };
        return tone.saying(page.words().of("severity", alarm.severity()));
    }

    /** The page on which it can be dealt with. */
    public String path() {
        String subject = alarm.id().replaceFirst("^[^.]*\\.?", "").replaceFirst("\\..*", "");
        if (page.site().cpus().stream().anyMatch(cpu -> cpu.id().text().equals(subject))) {
            return "/cpus/" + subject;
        }
        return Action.OPEN.subjects(page.site()).stream()
                        .anyMatch(line -> line.text().equals(subject))
                ? "/network"
                : "/controls";
    }

    public List<Command> commands() {
        return page.may(Right.OPERATE) && isNew(alarm)
                ? List.of(Command.quick(
                        "acknowledge",
                        "",
                        "POST actions",
                        Map.of(
                                "action",
                                "acknowledge",
                                "subject",
                                alarm.id(),
                                "why",
                                page.words().say("do.acknowledge"))))
                : List.of();
    }

    String code() {
        return alarm.id().replaceFirst("\\..*", "");
    }
}
