package org.jonaki.server.web;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who gets an answer. */
@ServerFilter
final class Gate {
    private static final Pattern THIS_MACHINE = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");
    private static final Pattern PAGE = Pattern.compile("/|/live|/assets/[\\w.-]+");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(.+)");

    private final Village village;

    Gate(Village village) {
        this.village = village;
    }

    /** Closed by default, so that neither a new route nor another spelling of a path slips past. */
    @RequestFilter("/**")
    @Nullable
    HttpResponse<?> admit(HttpRequest<?> request) {
        Matcher bearer = BEARER.matcher(header(request, HttpHeaders.AUTHORIZATION));
        if (request.getPath().equals("/health") || (bearer.matches() && village.admits(bearer.group(1)))) {
            return null;
        }
        if (PAGE.matcher(request.getPath()).matches()) {
            return requireLocalName(request);
        }
        return HttpResponse.unauthorized()
                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                .body(Map.of("error", "send the administrator's token as Authorization: Bearer TOKEN"));
    }

    @ResponseFilter("/**")
    void harden(MutableHttpResponse<?> response) {
        response.getHeaders()
                .set("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'")
                .set("X-Content-Type-Options", "nosniff")
                .set(HttpHeaders.CACHE_CONTROL, "no-cache");
    }

    /** The page needs no token, so a foreign site must not reach it by pointing its own name at this machine. */
    private static @Nullable HttpResponse<?> requireLocalName(HttpRequest<?> request) {
        return THIS_MACHINE.matcher(header(request, HttpHeaders.HOST)).matches()
                ? null
                : HttpResponse.status(HttpStatus.FORBIDDEN)
                        .body(Map.of("error", "open this page as 127.0.0.1 or localhost"));
    }

    private static String header(HttpRequest<?> request, String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }
}
