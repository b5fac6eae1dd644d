package org.jonaki.server.web;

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
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.people.Staff;
import org.jspecify.annotations.Nullable;

/** Decides who gets an answer. It goes by the route that will run, so no other spelling of a path slips past. */
@ServerFilter
final class Gate {
    private static final Pattern ASSET = Pattern.compile("/assets/\\w[\\w.-]*");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(.+)");

    private final RateLimit strangers = new RateLimit(200, Duration.ofMillis(50));
    private final RateLimit callers = new RateLimit(2_000, Duration.ofMillis(2));
    private final Staff staff;

    Gate(Village village) {
        staff = village.staff();
    }

    @RequestFilter("/**")
    @ExecuteOn(TaskExecutors.BLOCKING)
    @Nullable
    HttpResponse<?> admit(HttpRequest<?> request) throws IOException {
        Optional<Visit> visit = identify(request);
        try {
            requireWithinRate(request, visit);
            requireOwnOrigin(request);
            Right right = rightFor(request);
            if (right == Right.ANYONE) {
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
                    visit.orElseThrow(() -> new Refusal(
                            Refusal.Kind.UNIDENTIFIED,
                            "sign in, or send a valid token as Authorization: Bearer TOKEN")));
            return null;
        } catch (Refusal refusal) {
            return Errors.answerTo(refusal);
        }
    }

    private Optional<Visit> identify(HttpRequest<?> request) throws IOException {
        Matcher bearer = BEARER.matcher(header(request, HttpHeaders.AUTHORIZATION));
        if (bearer.matches()) {
            return staff.tokens().holderOf(bearer.group(1)).map(caller -> new Visit(caller, Optional.empty()));
        }
        Optional<String> secret =
                request.getCookies().findCookie(Visit.cookieName(request)).map(cookie -> cookie.getValue());
        return secret.isEmpty()
                ? Optional.empty()
                : staff.sessions().holderOf(secret.get()).map(caller -> new Visit(caller, secret));
    }

    /** A supervisor that is refused its health check would restart the controller. */
    private void requireWithinRate(HttpRequest<?> request, Optional<Visit> visit) {
        boolean admitted = visit.isPresent()
                ? callers.admits(visit.get().caller().name(), Loop.now())
                : request.getPath().equals("/health") || strangers.admits(Visit.addressOf(request), Loop.now());
        if (!admitted) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "too many requests. Wait a moment.");
        }
    }

    private static void requireOwnOrigin(HttpRequest<?> request) {
        String origin = header(request, HttpHeaders.ORIGIN);
        String own = (request.isSecure() ? "https://" : "http://") + header(request, HttpHeaders.HOST);
        if (!reads(request) && !origin.isEmpty() && !origin.equalsIgnoreCase(own)) {
            throw Refusal.forbidden("a page of another site may not change anything here");
        }
    }

    /** Only those who are signed in learn which paths do not exist. */
    private static Right rightFor(HttpRequest<?> request) {
        Optional<RouteInfo<?>> route = RouteAttributes.getRouteInfo(request);
        if (route.isEmpty()) {
            return reads(request) && ASSET.matcher(request.getPath()).matches() ? Right.ANYONE : Right.VIEW;
        }
        return route.get()
                .getAnnotationMetadata()
                .enumValue(Allowed.class, Right.class)
                .orElseThrow(() -> Refusal.forbidden("this route has no rule, so it answers nobody"));
    }

    private static boolean isAPage(HttpRequest<?> request) {
        return RouteAttributes.getRouteInfo(request)
                .filter(route -> route.getProduces().contains(MediaType.TEXT_HTML_TYPE))
                .isPresent();
    }

    private static void requireRight(HttpRequest<?> request, Right right, Visit visit) {
        visit.caller().require(right);
        byte[] shown = header(request, Visit.CSRF_HEADER).getBytes(UTF_8);
        if (!reads(request)
                && visit.csrfToken()
                        .filter(token -> !MessageDigest.isEqual(token.getBytes(UTF_8), shown))
                        .isPresent()) {
            throw Refusal.forbidden("with a cookie, send the session's csrf_token as " + Visit.CSRF_HEADER
                    + ". In a browser, load the page again.");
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
