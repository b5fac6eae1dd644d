package org.jonaki.server.console;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.http.HttpRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.api.AuthenticatedCaller;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.i18n.Localizer;

/** What all pages are made from: who is reading, and the village at one moment. */
public final class ConsolePage {
    static final String HTML = "text/html; charset=utf-8";

    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);
    private static final List<Tab> TABS = List.of(
            new Tab("now", "/", Permission.VIEW, true),
            new Tab("plan", "/plan", Permission.VIEW, true),
            new Tab("controls", "/controls", Permission.VIEW, true),
            new Tab("alarms", "/alarms", Permission.VIEW, true),
            new Tab("network", "/network", Permission.VIEW, false),
            new Tab("cpus", "/cpus", Permission.VIEW, false),
            new Tab("money", "/money", Permission.VIEW_CUSTOMERS, false),
            new Tab("report", "/report", Permission.VIEW_CUSTOMERS, false),
            new Tab("audit", "/audit", Permission.VIEW_CUSTOMERS, false),
            new Tab("install", "/install", Permission.INSTALL, false),
            new Tab("people", "/people", Permission.ADMINISTER, false));

    private final BillingDatabase billing;
    private final Optional<DemoControls> demo;
    private final HttpRequest<?> request;
    private final ControlSnapshot snapshot;
    private final DisplayPreferences preferences;
    private final Localizer i18n;

    /** {@code key} names its message and its icon. A primary tab is in a phone's bar, and the rest behind More. */
    public record Tab(String key, String path, Permission permission, boolean primary) {}

    ConsolePage(
            HttpRequest<?> request, ControlSnapshot snapshot, BillingDatabase billing, Optional<DemoControls> demo) {
        this.billing = billing;
        this.demo = demo;
        this.request = request;
        this.snapshot = snapshot;
        preferences = DisplayPreferences.of(request);
        i18n = new Localizer(
                preferences.language(), snapshot.localTime(), billing.terms().currency());
    }

    public DisplayPreferences preferences() {
        return preferences;
    }

    public Localizer i18n() {
        return i18n;
    }

    public Caller caller() {
        return AuthenticatedCaller.of(request).caller();
    }

    public String csrfToken() {
        return AuthenticatedCaller.of(request).csrfToken().orElse("");
    }

    public boolean may(Permission permission) {
        return caller().role().has(permission);
    }

    public Site site() {
        return snapshot.site();
    }

    public Instant time() {
        return snapshot.time();
    }

    public boolean isStale() {
        return snapshot.isStale(PeriodicLoop.now());
    }

    public List<Tab> tabs() {
        return TABS.stream().filter(tab -> may(tab.permission())).toList();
    }

    public boolean isAt(Tab tab) {
        return request.getPath().equals(tab.path()) || request.getPath().startsWith(tab.path() + "/");
    }

    public int unacknowledgedAlarms() {
        return (int)
                snapshot.alarms().stream().filter(AlarmCard::isUnacknowledged).count();
    }

    /** A query parameter; empty if it is not given. */
    public String parameter(String name) {
        return Objects.requireNonNullElse(request.getParameters().get(name), "").strip();
    }

    /** A query parameter that is a whole number. */
    long number(String name, long otherwise) {
        return parameter(name).matches("\\d{1,18}") ? Long.parseLong(parameter(name)) : otherwise;
    }

    /** Empty in a real village. */
    public Optional<DemoControls> demo() {
        return demo;
    }

    public ControlSnapshot snapshot() {
        return snapshot;
    }

    public List<OrderView> orders() {
        return snapshot.orders().all().stream()
                .map(order -> new OrderView(order, this))
                .toList();
    }

    List<OrderView> ordersOn(Collection<Id> subjects) {
        List<String> names = subjects.stream().map(Id::text).toList();
        return orders().stream()
                .filter(order -> names.contains(order.request().subject()))
                .toList();
    }

    BillingDatabase billing() {
        return billing;
    }

    LocalDate today() {
        return snapshot.localTime().toLocalDate();
    }

    String show(String template, Object view) {
        return render(template, Map.of("page", this, "i18n", i18n, "view", view));
    }

    static String render(String template, Map<String, Object> values) {
        var html = new StringOutput();
        TEMPLATES.render(template + ".jte", values, html);
        return html.toString();
    }
}
