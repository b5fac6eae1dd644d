package org.jonaki.server.api;

import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.web.router.RouteAttributes;
import java.util.Optional;
import org.jonaki.server.auth.Permission;

/** The names of the {@link Permission permissions}, as constants for {@code @Secured}. A route without one answers nobody. */
public final class Access {
    public static final String PUBLIC = SecurityRule.IS_ANONYMOUS;
    public static final String VIEW = "VIEW";
    public static final String VIEW_CUSTOMERS = "VIEW_CUSTOMERS";
    public static final String MAKE_SAFE = "MAKE_SAFE";
    public static final String HANDLE_CASH = "HANDLE_CASH";
    public static final String CORRECT_LEDGER = "CORRECT_LEDGER";
    public static final String INSTALL = "INSTALL";
    public static final String OPERATE = "OPERATE";
    public static final String ADMINISTER = "ADMINISTER";

    private Access() {}

    /** What the route that a request has matched asks for. */
    static Optional<String> requiredBy(HttpRequest<?> request) {
        return RouteAttributes.getRouteInfo(request)
                .flatMap(route -> route.getAnnotationMetadata().stringValue(Secured.class));
    }

    static boolean isReadOnly(HttpRequest<?> request) {
        return request.getMethod() == HttpMethod.GET || request.getMethod() == HttpMethod.HEAD;
    }
}
