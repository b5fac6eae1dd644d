package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import org.jonaki.server.api.AuthenticatedCaller;
import org.jonaki.server.api.WebDependencies;
import org.jonaki.server.form.Form;

/** Gives a person in a browser a page, where a program is given an error as JSON. */
@ServerFilter
final class ErrorPageFilter {
    private final WebDependencies village;

    ErrorPageFilter(WebDependencies village) {
        this.village = village;
    }

    @ResponseFilter("/**")
    void renderErrorPage(HttpRequest<?> request, MutableHttpResponse<?> response) {
        boolean browsing = request.getHeaders().accept().contains(MediaType.TEXT_HTML_TYPE)
                && !request.getPath().startsWith("/api/");
        if (browsing
                && response.code() >= 400
                && AuthenticatedCaller.in(request).isPresent()
                && response.getBody().orElse(null) instanceof String json) {
            response.body(new ConsolePage(village, request)
                            .show("problem", Form.parse(json).text("error")))
                    .contentType(ConsolePage.HTML);
        }
    }
}
