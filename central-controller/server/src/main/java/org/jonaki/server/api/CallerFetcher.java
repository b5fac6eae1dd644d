package org.jonaki.server.api;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.filters.AuthenticationFetcher;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.server.auth.SessionStore;
import org.jonaki.server.auth.TokenStore;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Finds the caller by a bearer token, or by the session cookie if no token is sent. */
@Singleton
final class CallerFetcher implements AuthenticationFetcher<HttpRequest<?>> {
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(.+)");

    private final TokenStore tokens;
    private final SessionStore sessions;
    private final Scheduler blocking;

    CallerFetcher(TokenStore tokens, SessionStore sessions, @Named(TaskExecutors.BLOCKING) ExecutorService blocking) {
        this.tokens = tokens;
        this.sessions = sessions;
        this.blocking = Schedulers.fromExecutor(blocking);
    }

    /** Cookies are shared between ports, so the name tells two controllers on one machine apart. */
    static String cookieName(HttpRequest<?> request) {
        return (request.isSecure() ? "__Host-jonaki-" : "jonaki-")
                + request.getServerAddress().getPort();
    }

    @Override
    public Publisher<Authentication> fetchAuthentication(HttpRequest<?> request) {
        return Mono.fromCallable(() -> authenticate(request))
                .subscribeOn(blocking)
                .flatMap(Mono::justOrEmpty);
    }

    private Optional<AuthenticatedCaller> authenticate(HttpRequest<?> request) throws IOException {
        Matcher bearer = BEARER.matcher(request.getHeaders().getAuthorization().orElse(""));
        if (bearer.matches()) {
            return tokens.authenticate(bearer.group(1))
                    .map(caller -> new AuthenticatedCaller(caller, Optional.empty()));
        }
        Optional<String> secret =
                request.getCookies().findCookie(cookieName(request)).map(Cookie::getValue);
        return secret.isEmpty()
                ? Optional.empty()
                : sessions.authenticate(secret.get()).map(caller -> new AuthenticatedCaller(caller, secret));
    }
}
