package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;

/** One page of the audit trail. */
public final class AuditView extends PageView {
    public static final List<String> FILTERS = List.of("all", "people", "controller");

    private final List<SqliteAuditTrail.Row> entries;

    /** What a person has typed is shown as it is. */
    public record Row(String when, String who, String what, String why) {}

    AuditView(ConsolePage page, SqliteAuditTrail audit) throws IOException {
        super(page);
        long before = page.number("before", Long.MAX_VALUE);

        entries = filter().equals("all")
                ? audit.before(before, PagedList.PAGE_SIZE)
                : audit.before(before, PagedList.PAGE_SIZE, filter().equals("people"));
    }

    public String filter() {
        return FILTERS.contains(page.parameter("show")) ? page.parameter("show") : FILTERS.get(0);
    }

    public List<Row> rows() {
        return entries.stream().map(SqliteAuditTrail.Row::event).map(this::row).toList();
    }

    /** The address of the page before this one in time; empty if this is the first. */
    public String older() {
        if (entries.size() < PagedList.PAGE_SIZE) {
            return "";
        }
        return "/audit?show=" + filter() + "&before="
                + entries.get(PagedList.PAGE_SIZE - 1).id();
    }

    private Row row(AuditTrail.Event event) {
        String when = i18n.time(event.time());
        CodedText what = event.what();
        if (event.byPerson()) {
            return new Row(when, event.who(), i18n.text(what), event.why().english());
        }
        String controller = i18n.text("audit.controller");
        if (what.is("event.alarm") || what.is("event.alarm-over")) {
            String title = AlarmCard.title(what.args().get(0).toString(), i18n);
            String key = what.is("event.alarm") ? "audit.alarm" : "audit.alarm-over";
            return new Row(when, controller, i18n.text(key, title), "");
        }
        return new Row(when, controller, i18n.text(what), i18n.text(event.why()));
    }
}
