package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.AuditTrail;
import org.jonaki.server.words.Words;

/** One page of the audit trail. */
public final class AuditView {
    public static final List<String> FILTERS = List.of("all", "people", "controller");

    private static final Pattern ALARM = Pattern.compile("alarm (\\S+)( is over)?");

    private final Page page;
    private final List<AuditLog.Entry> entries;

    /** One deed. What a person has typed stands as it is. */
    public record Row(String when, String who, String what, String why) {}

    AuditView(Page page) throws IOException {
        this.page = page;
        long before = page.asked("before").matches("\\d{1,18}") ? Long.parseLong(page.asked("before")) : Long.MAX_VALUE;
        AuditLog audit = page.village().records().audit();
        entries = filter().equals("all")
                ? audit.before(before, Sheet.ROWS)
                : audit.before(before, Sheet.ROWS, filter().equals("people"));
    }

    public String filter() {
        return FILTERS.contains(page.asked("show")) ? page.asked("show") : FILTERS.get(0);
    }

    public List<Row> rows() {
        return entries.stream().map(AuditLog.Entry::deed).map(this::row).toList();
    }

    /** The address of the page before this one in time; empty if this is the first. */
    public String older() {
        return entries.size() < Sheet.ROWS
                ? ""
                : "/audit?show=" + filter() + "&before="
                        + entries.get(entries.size() - 1).id();
    }

    private Row row(AuditTrail.Deed deed) {
        Words words = page.words();
        String when = words.when(deed.time());
        if (deed.person()) {
            return new Row(when, deed.who(), words.retell(deed.what()), deed.why());
        }
        Matcher alarm = ALARM.matcher(deed.what());
        return alarm.matches()
                ? new Row(
                        when,
                        words.say("audit.controller"),
                        words.say(
                                alarm.group(2) == null ? "audit.alarm" : "audit.alarm-over",
                                AlarmCard.title(alarm.group(1), words)),
                        "")
                : new Row(when, words.say("audit.controller"), words.retell(deed.what()), words.retell(deed.why()));
    }
}
