package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.i18n.Localizer;

/** One page of the audit trail. */
public final class AuditView {
    public static final List<String> FILTERS = List.of("all", "people", "controller");

    private final ConsolePage page;
    private final List<SqliteAuditTrail.Row> entries;

    /** One deed. What a person has typed stands as it is. */
    public record Row(String when, String who, String what, String why) {}

    AuditView(ConsolePage page) throws IOException {
        this.page = page;
        long before = page.parameter("before").matches("\\d{1,18}")
                ? Long.parseLong(page.parameter("before"))
                : Long.MAX_VALUE;
        SqliteAuditTrail audit = page.village().records().audit();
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
        return entries.size() < PagedList.PAGE_SIZE
                ? ""
                : "/audit?show=" + filter() + "&before="
                        + entries.get(entries.size() - 1).id();
    }

    private Row row(AuditTrail.Event event) {
        Localizer i18n = page.i18n();
        String when = i18n.time(event.time());
        CodedText what = event.what();
        if (event.byPerson()) {
            return new Row(when, event.who(), i18n.text(what), event.why().english());
        }
        if (what.is("event.alarm") || what.is("event.alarm-over")) {
            String title = AlarmCard.title(what.args().get(0).toString(), i18n);
            return new Row(
                    when,
                    i18n.text("audit.controller"),
                    i18n.text(what.is("event.alarm") ? "audit.alarm" : "audit.alarm-over", title),
                    "");
        }
        return new Row(when, i18n.text("audit.controller"), i18n.text(what), i18n.text(event.why()));
    }
}
