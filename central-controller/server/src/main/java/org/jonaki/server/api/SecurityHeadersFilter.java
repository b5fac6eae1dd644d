package org.jonaki.server.api;

import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;

/** Tells browsers what not to allow. It comes before the security rules, so that refusals carry them too. */
@ServerFilter
final class SecurityHeadersFilter {
    @ResponseFilter("/**")
    @Order(Integer.MIN_VALUE)
    void addTo(HttpRequest<?> request, MutableHttpResponse<?> response) {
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
