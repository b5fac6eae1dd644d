package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteInfo;
import java.io.IOException;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.AuthStores;
import org.jonaki.server.auth.Permission;
import org.jspecify.annotations.Nullable;

/** Decides who gets an answer. It goes by the route that will run, so no other spelling of a path slips past. */
@ServerFilter
final class AccessFilter {
    private static final Pattern ASSET = Pattern.compile("/assets/\\w[\\w.-]*");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(.+)");

    private final RateLimit strangers = new RateLimit(200, Duration.ofMillis(50));
    private final RateLimit callers = new RateLimit(2_000, Duration.ofMillis(2));
    private final AuthStores staff;

    AccessFilter(WebDependencies village) {
        staff = village.staff();
    }

    @RequestFilter("/**")
    @ExecuteOn(TaskExecutors.BLOCKING)
    @Nullable
    HttpResponse<?> admit(HttpRequest<?> request) throws IOException {
        Optional<AuthenticatedCaller> visit = identify(request);
        try {
            requireWithinRate(request, visit);
            requireOwnOrigin(request);
            Permission right = rightFor(request);
            if (right == Permission.PUBLIC) {
                return null;
            }
            if (reads(request)
                    && isAPage(request)
                    && visit.filter(one -> one.caller().role().has(right)).isEmpty()) {
                return HttpResponse.seeOther(URI.create(visit.isEmpty() ? "/sign-in" : "/"));
            }
            requireRight(
                    request,
                    right,
                    visit.orElseThrow(() ->
                            new RefusalException(RefusalException.Kind.UNAUTHENTICATED, CodedText.of("auth.sign-in"))));
            return null;
        } catch (RefusalException refusal) {
            return ErrorHandlers.answerTo(refusal);
        }
    }

    private Optional<AuthenticatedCaller> identify(HttpRequest<?> request) throws IOException {
        Matcher bearer = BEARER.matcher(header(request, HttpHeaders.AUTHORIZATION));
        if (bearer.matches()) {
            return staff.tokens()
                    .authenticate(bearer.group(1))
                    .map(caller -> new AuthenticatedCaller(caller, Optional.empty()));
        }
        Optional<String> secret = request.getCookies()
                .findCookie(AuthenticatedCaller.cookieName(request))
                .map(cookie -> cookie.getValue());
        return secret.isEmpty()
                ? Optional.empty()
                : staff.sessions().authenticate(secret.get()).map(caller -> new AuthenticatedCaller(caller, secret));
    }

    /** A supervisor that is refused its health check would restart the controller. */
    private void requireWithinRate(HttpRequest<?> request, Optional<AuthenticatedCaller> visit) {
        boolean admitted = visit.isPresent()
                ? callers.tryAcquire(visit.get().caller().name(), PeriodicLoop.now())
                : request.getPath().equals("/health")
                        || strangers.tryAcquire(AuthenticatedCaller.addressOf(request), PeriodicLoop.now());
        if (!admitted) {
            throw new RefusalException(RefusalException.Kind.RATE_LIMITED, CodedText.of("api.too-many-requests"));
        }
    }

    private static void requireOwnOrigin(HttpRequest<?> request) {
        String origin = header(request, HttpHeaders.ORIGIN);
        String own = (request.isSecure() ? "https://" : "http://") + header(request, HttpHeaders.HOST);
        if (!reads(request) && !origin.isEmpty() && !origin.equalsIgnoreCase(own)) {
            throw RefusalException.forbidden("a page of another site may not change anything here");
        }
    }

    /** Only those who are signed in learn which paths do not exist. */
    private static Permission rightFor(HttpRequest<?> request) {
        Optional<RouteInfo<?>> route = RouteAttributes.getRouteInfo(request);
        if (route.isEmpty()) {
            return reads(request) && ASSET.matcher(request.getPath()).matches() ? Permission.PUBLIC : Permission.VIEW;
        }
        return route.get()
                .getAnnotationMetadata()
                .enumValue(RequiresPermission.class, Permission.class)
                .orElseThrow(() -> RefusalException.forbidden("this route has no rule, so it answers nobody"));
    }

    private static boolean isAPage(HttpRequest<?> request) {
        return RouteAttributes.getRouteInfo(request)
                .filter(route -> route.getProduces().contains(MediaType.TEXT_HTML_TYPE))
                .isPresent();
    }

    private static void requireRight(HttpRequest<?> request, Permission right, AuthenticatedCaller visit) {
        visit.caller().require(right);
        byte[] shown = header(request, AuthenticatedCaller.CSRF_HEADER).getBytes(UTF_8);
        if (!reads(request)
                && visit.csrfToken()
                        .filter(token -> !MessageDigest.isEqual(token.getBytes(UTF_8), shown))
                        .isPresent()) {
            throw RefusalException.forbidden("with a cookie, send the session's csrf_token as "
                    + AuthenticatedCaller.CSRF_HEADER + ". In a browser, load the page again.");
        }
        visit.attachTo(request);
    }

    private static boolean reads(HttpRequest<?> request) {
        return request.getMethod() == HttpMethod.GET || request.getMethod() == HttpMethod.HEAD;
    }

    private static String header(HttpRequest<?> request, String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }
}
