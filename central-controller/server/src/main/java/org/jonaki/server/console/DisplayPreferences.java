package org.jonaki.server.console;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.cookie.Cookie;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.server.i18n.Language;
import org.jonaki.server.i18n.Localizer;

/** How someone likes their pages. Both choices are kept in their browser. {@code theme} is light, dark or auto. */
public record DisplayPreferences(Language language, String theme) {
    public static final List<String> THEMES = List.of("auto", "light", "dark");

    static DisplayPreferences of(HttpRequest<?> request) {
        String theme = cookie(request, "jonaki-theme");
        String accepted = Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.ACCEPT_LANGUAGE), "");
        Language language = Language.choose(cookie(request, "jonaki-language"), accepted);
        return new DisplayPreferences(language, THEMES.contains(theme) ? theme : THEMES.get(0));
    }

    /** For a stranger, who learns neither the village's clock nor its currency. */
    public Localizer i18n() {
        return new Localizer(language, Instant.EPOCH.atZone(ZoneOffset.UTC), BillingCurrency.of("XXX"));
    }

    private static String cookie(HttpRequest<?> request, String name) {
        return request.getCookies().findCookie(name).map(Cookie::getValue).orElse("");
    }
}
