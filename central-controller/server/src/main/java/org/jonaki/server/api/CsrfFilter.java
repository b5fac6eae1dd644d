package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.filter.ServerFilterPhase;
import java.security.MessageDigest;
import java.util.Optional;
import org.jonaki.protocol.text.RefusalException;

/** A request that changes something by a session's cookie must also carry that session's CSRF token. */
@ServerFilter("/**")
final class CsrfFilter implements Ordered {
    private static final String HEADER = "X-CSRF-Token";

    @Override
    public int getOrder() {
        return ServerFilterPhase.SECURITY.after();
    }

    @RequestFilter
    void check(HttpRequest<?> request) {
        if (Access.isReadOnly(request) || Access.requiredBy(request).equals(Optional.of(Access.PUBLIC))) {
            return;
        }
        byte[] sent = request.getHeaders().findFirst(HEADER).orElse("").getBytes(UTF_8);
        Optional<String> expected = AuthenticatedCaller.of(request).csrfToken();
        if (expected.isPresent() && !MessageDigest.isEqual(expected.get().getBytes(UTF_8), sent)) {
            throw RefusalException.forbidden("auth.no-csrf-token", HEADER);
        }
    }
}
