package org.jonaki.server.console;

import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.filter.ServerFilterPhase;
import org.jonaki.server.i18n.ResponseText;

/** Gives a person in a browser a page, where a program is given an error as JSON. */
@ServerFilter
final class ErrorPageFilter implements Ordered {
    private final ConsolePageBinder pages;

    ErrorPageFilter(ConsolePageBinder pages) {
        this.pages = pages;
    }

    /** Inside the security filters, so that no page is made for a request that they refuse. */
    @Override
    public int getOrder() {
        return ServerFilterPhase.RENDERING.order();
    }

    @ResponseFilter("/**")
    void renderErrorPage(HttpRequest<?> request, MutableHttpResponse<?> response) {
        boolean browsing = request.getHeaders().accept().contains(MediaType.TEXT_HTML_TYPE)
                && !request.getPath().startsWith("/api/");
        if (browsing && request.getUserPrincipal().isPresent()) {
            ResponseText.of(response)
                    .ifPresent(error -> response.body(pages.pageFor(request).show("problem", error))
                            .contentType(ConsolePage.HTML));
        }
    }
}
