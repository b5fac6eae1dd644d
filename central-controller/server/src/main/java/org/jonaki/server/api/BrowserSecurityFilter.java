package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.security.MessageDigest;
import java.util.Optional;
import org.jonaki.protocol.text.RefusalException;

/** Keeps other sites from using a browser that is signed in here. */
@ServerFilter("/**")
final class BrowserSecurityFilter {
    private static final String CSRF_HEADER = "X-CSRF-Token";

    /** A change that is asked for with a session's cookie must also carry its CSRF token. Runs after the security rules. */
    @RequestFilter
    @Order(Ordered.LOWEST_PRECEDENCE)
    void checkCsrfToken(HttpRequest<?> request) {
        if (Access.isReadOnly(request) || Access.requiredBy(request).equals(Optional.of(Access.PUBLIC))) {
            return;
        }
        byte[] sent = request.getHeaders().findFirst(CSRF_HEADER).orElse("").getBytes(UTF_8);
        Optional<String> expected = AuthenticatedCaller.of(request).csrfToken();
        if (expected.isPresent() && !MessageDigest.isEqual(expected.get().getBytes(UTF_8), sent)) {
            throw RefusalException.forbidden("auth.no-csrf-token", CSRF_HEADER);
        }
    }

    /** Runs outside the security rules, so that their refusals carry the headers too. */
    @ResponseFilter
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void addHeaders(HttpRequest<?> request, MutableHttpResponse<?> response) {
        response.getHeaders()
                .set(
                        "Content-Security-Policy",
                        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'")
                .set("X-Content-Type-Options", "nosniff")
                .set("X-Frame-Options", "DENY")
                .set("Referrer-Policy", "same-origin")
                .set("Cross-Origin-Resource-Policy", "same-origin")
                .set(HttpHeaders.CACHE_CONTROL, request.getPath().startsWith("/assets/") ? "no-cache" : "no-store");
    }
}
