package org.jonaki.server.api;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.security.rules.SecurityRuleResult;
import io.micronaut.web.router.RouteAttributes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** What is checked before a route's {@code @Secured}: the rate, the origin, and requests that match no route. */
@Singleton
final class AdmissionRule implements SecurityRule<HttpRequest<?>> {
    private static final Pattern ASSET = Pattern.compile("/assets/\\w[\\w.-]*");

    private final RateLimit byAddress = new RateLimit(200, Duration.ofMillis(50));
    private final RateLimit byCaller = new RateLimit(2_000, Duration.ofMillis(2));

    /** The address of the connection itself. No header is believed about it. */
    static String clientAddress(HttpRequest<?> request) {
        return request.getRemoteAddress().getAddress().getHostAddress();
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Publisher<SecurityRuleResult> check(HttpRequest<?> request, @Nullable Authentication caller) {
        // A supervisor that is refused its health check would restart the controller.
        boolean withinRate = caller != null
                ? byCaller.tryAcquire(caller.getName(), PeriodicLoop.now())
                : request.getPath().equals("/health")
                        || byAddress.tryAcquire(clientAddress(request), PeriodicLoop.now());
        if (!withinRate) {
            throw new RefusalException(RefusalException.Kind.RATE_LIMITED, CodedText.of("api.too-many-requests"));
        }
        if (!Access.isReadOnly(request) && isFromAnotherSite(request)) {
            throw RefusalException.forbidden("auth.other-origin");
        }
        if (RouteAttributes.getRouteInfo(request).isPresent()) {
            return Mono.just(SecurityRuleResult.UNKNOWN);
        }
        // Only those who are signed in learn which paths do not exist.
        boolean asset =
                Access.isReadOnly(request) && ASSET.matcher(request.getPath()).matches();
        return Mono.just(asset || caller != null ? SecurityRuleResult.ALLOWED : SecurityRuleResult.REJECTED);
    }

    private static boolean isFromAnotherSite(HttpRequest<?> request) {
        String origin = request.getHeaders().getOrigin().orElse("");
        String own = (request.isSecure() ? "https://" : "http://")
                + request.getHeaders().get(HttpHeaders.HOST);
        return !origin.isEmpty() && !origin.equalsIgnoreCase(own);
    }
}
