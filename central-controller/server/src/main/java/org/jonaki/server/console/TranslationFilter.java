package org.jonaki.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.net.URLEncoder;
import org.jonaki.server.i18n.ResponseText;

/** Gives calls.js an API answer's error or note in the reader's language, in a header. The body stays in English. */
@ServerFilter
@Order(Ordered.HIGHEST_PRECEDENCE)
final class TranslationFilter {
    /** A proxy may refuse larger headers. The page then shows the English. */
    private static final int MAX_BYTES = 3_000;

    @ResponseFilter("/api/**")
    void translate(HttpRequest<?> request, MutableHttpResponse<?> response) {
        if (request.getHeaders().contains("X-Translate")) {
            ResponseText.of(response)
                    .map(DisplayPreferences.of(request).i18n()::text)
                    .map(text -> URLEncoder.encode(text, UTF_8).replace("+", "%20"))
                    .filter(encoded -> encoded.length() <= MAX_BYTES)
                    .ifPresent(encoded -> response.header("X-Translation", encoded));
        }
    }
}
