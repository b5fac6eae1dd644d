package org.jonaki.server.api;

import io.micronaut.context.annotation.Replaces;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.security.authentication.AuthorizationException;
import io.micronaut.security.authentication.DefaultAuthorizationExceptionHandler;
import io.micronaut.web.router.RouteAttributes;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;

/** Answers a request that the security rules have rejected: a page with a redirect, and anything else with an error. */
@Singleton
@Replaces(DefaultAuthorizationExceptionHandler.class)
final class RejectionHandler implements ExceptionHandler<AuthorizationException, HttpResponse<?>> {
    @Override
    @SuppressWarnings("rawtypes") // as Micronaut declares it
    public HttpResponse<?> handle(HttpRequest request, AuthorizationException rejection) {
        if (Access.isReadOnly(request) && isPage(request)) {
            return HttpResponse.seeOther(URI.create(rejection.isForbidden() ? "/" : "/sign-in"));
        }
        return ErrorHandlers.responseTo(
                rejection.getAuthentication() instanceof AuthenticatedCaller known
                        ? Access.requiredBy(request)
                                .map(name -> known.caller().refusalOf(Permission.valueOf(name)))
                                .orElseGet(() -> RefusalException.forbidden("auth.no-rule"))
                        : new RefusalException(RefusalException.Kind.UNAUTHENTICATED, CodedText.of("auth.sign-in")));
    }

    private static boolean isPage(HttpRequest<?> request) {
        return RouteAttributes.getRouteInfo(request)
                .filter(route -> route.getProduces().contains(MediaType.TEXT_HTML_TYPE))
                .isPresent();
    }
}
