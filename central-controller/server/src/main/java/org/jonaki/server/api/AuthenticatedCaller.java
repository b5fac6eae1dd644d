package org.jonaki.server.api;

import io.micronaut.http.HttpRequest;
import io.micronaut.security.authentication.Authentication;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.Permission;

/**
 * Who is behind a request. To micronaut-security, its roles are the names of its permissions.
 *
 * @param session the secret in its cookie; empty for a token
 */
public record AuthenticatedCaller(Caller caller, Optional<String> session) implements Authentication {
    /** For a route that is not public. */
    public static AuthenticatedCaller of(HttpRequest<?> request) {
        return request.getUserPrincipal(AuthenticatedCaller.class).orElseThrow();
    }

    /** Another site can make a browser send the cookie, but cannot learn this. */
    public Optional<String> csrfToken() {
        return session.map(secret -> Crypto.digest("csrf " + secret));
    }

    @Override
    public String getName() {
        return caller.name();
    }

    @Override
    public List<String> getRoles() {
        return Stream.of(Permission.values())
                .filter(caller.role()::has)
                .map(Permission::name)
                .toList();
    }

    @Override
    public Map<String, Object> getAttributes() {
        return Map.of();
    }

    @Override
    public String toString() {
        return caller.name();
    }
}
