package org.jonaki.server.console;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.http.HttpRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jonaki.control.Status;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.books.Books;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.Right;
import org.jonaki.server.web.Snapshot;
import org.jonaki.server.web.Village;
import org.jonaki.server.web.Visit;
import org.jonaki.server.words.Words;

/** What all pages are made from: who is reading, and the village at one moment. */
public final class Page {
    static final String HTML = "text/html; charset=utf-8";

    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);
    private static final List<Tab> TABS = List.of(
            new Tab("now", "/", Right.VIEW, true),
            new Tab("plan", "/plan", Right.VIEW, true),
            new Tab("controls", "/controls", Right.VIEW, true),
            new Tab("alarms", "/alarms", Right.VIEW, true),
            new Tab("network", "/network", Right.VIEW, false),
            new Tab("cpus", "/cpus", Right.VIEW, false),
            new Tab("money", "/money", Right.CUSTOMERS, false),
            new Tab("report", "/report", Right.CUSTOMERS, false),
            new Tab("audit", "/audit", Right.CUSTOMERS, false),
            new Tab("install", "/install", Right.INSTALL, false),
            new Tab("people", "/people", Right.ADMINISTER, false));

    private final Village village;
    private final HttpRequest<?> request;
    private final Snapshot snapshot;
    private final Reader reader;
    private final Words words;

    /** {@code key} names its message and its icon. A {@code first} one is in a phone's bar, and the rest behind More. */
    public record Tab(String key, String path, Right right, boolean first) {}

    Page(Village village, HttpRequest<?> request) {
        this.village = village;
        this.request = request;
        snapshot = village.latest();
        reader = Reader.of(request);
        words = new Words(
                reader.language(), snapshot.localTime(), books().terms().money());
    }

    public Reader reader() {
        return reader;
    }

    public Words words() {
        return words;
    }

    public Caller caller() {
        return Visit.of(request).caller();
    }

    public String csrfToken() {
        return Visit.of(request).csrfToken().orElse("");
    }

    public boolean may(Right right) {
        return caller().role().has(right);
    }

    public Site site() {
        return status().balance().site();
    }

    public Instant time() {
        return snapshot.time();
    }

    public long step() {
        return snapshot.step();
    }

    public boolean isStale() {
        return snapshot.isStale(Loop.now());
    }

    public boolean isDemo() {
        return village.practice().isPresent();
    }

    public List<Tab> tabs() {
        return TABS.stream().filter(tab -> may(tab.right())).toList();
    }

    public boolean isAt(Tab tab) {
        return request.getPath().equals(tab.path()) || request.getPath().startsWith(tab.path() + "/");
    }

    /** Those that nobody has looked at yet. */
    public int newAlarms() {
        return (int) status().alarms().stream().filter(AlarmCard::isNew).count();
    }

    /** A parameter of the address, or nothing. */
    public String asked(String name) {
        return Objects.requireNonNullElse(request.getParameters().get(name), "").strip();
    }

    Village village() {
        return village;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    public Status status() {
        return snapshot.status();
    }

    Books books() {
        return village.records().bookkeeping().books();
    }

    LocalDate today() {
        return snapshot.localTime().toLocalDate();
    }

    String show(String template, Object view) {
        return render(template, Map.of("page", this, "w", words, "view", view));
    }

    static String render(String template, Map<String, Object> values) {
        var html = new StringOutput();
        TEMPLATES.render(template + ".jte", values, html);
        return html.toString();
    }
}
