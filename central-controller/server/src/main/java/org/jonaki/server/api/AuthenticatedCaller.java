package org.jonaki.server.api;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.server.auth.Caller;

/**
 * Who is behind a request.
 *
 * @param session the secret in its cookie; empty for a token
 */
public record AuthenticatedCaller(Caller caller, Optional<String> session) {
    static final String CSRF_HEADER = "X-CSRF-Token";

    private static final String ATTRIBUTE = AuthenticatedCaller.class.getName();

    /** For a route that the gate has let a caller through to. */
    public static AuthenticatedCaller of(HttpRequest<?> request) {
        return in(request).orElseThrow();
    }

    /** Empty for a stranger, and on a route that is open to anyone. */
    public static Optional<AuthenticatedCaller> in(HttpRequest<?> request) {
        return request.getAttribute(ATTRIBUTE, AuthenticatedCaller.class);
    }

    static String nameIn(HttpRequest<?> request) {
        return of(request).caller().name();
    }

    /** That of the connection itself. No header is believed about it. */
    static String addressOf(HttpRequest<?> request) {
        return request.getRemoteAddress().getAddress().getHostAddress();
    }

    /** Cookies are shared between ports, so the name tells two controllers on one machine apart. */
    static String cookieName(HttpRequest<?> request) {
        return (request.isSecure() ? "__Host-jonaki-" : "jonaki-")
                + request.getServerAddress().getPort();
    }

    static Cookie cookie(HttpRequest<?> request, String secret, Duration life) {
        return Cookie.of(cookieName(request), secret)
                .path("/")
                .maxAge(life)
                .httpOnly(true)
                .secure(request.isSecure())
                .sameSite(SameSite.Strict);
    }

    void attachTo(HttpRequest<?> request) {
        request.setAttribute(ATTRIBUTE, this);
    }

    /** Another site can have a browser send the cookie, but cannot learn this. */
    public Optional<String> csrfToken() {
        return session.map(secret -> Crypto.digest("csrf " + secret));
    }

    @Override
    public String toString() {
        return caller.name();
    }
}
