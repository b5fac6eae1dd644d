package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import java.io.IOException;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.form.Form;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives every failure of a request the same form: a status, and {@code error} with the cause. */
@Controller
final class ErrorHandlers {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorHandlers.class);

    static MutableHttpResponse<String> error(HttpStatus status, String text) {
        return HttpResponse.status(status)
                .contentType(MediaType.APPLICATION_JSON_TYPE)
                .body(JsonNodeFactory.instance.objectNode().put("error", text).toString());
    }

    static HttpResponse<String> stalled() {
        return error(HttpStatus.SERVICE_UNAVAILABLE, "the control loop has stalled");
    }

    static HttpResponse<String> answerTo(RefusalException refusal) {
        String text = String.valueOf(refusal.getMessage());
        return switch (refusal.kind()) {
            case MALFORMED -> error(HttpStatus.BAD_REQUEST, text);
            case UNAUTHENTICATED -> error(HttpStatus.UNAUTHORIZED, text).header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            case FORBIDDEN -> error(HttpStatus.FORBIDDEN, text);
            case NOT_FOUND -> error(HttpStatus.NOT_FOUND, text);
            case CONFLICT -> error(HttpStatus.CONFLICT, text);
            case RATE_LIMITED -> error(HttpStatus.TOO_MANY_REQUESTS, text).header(HttpHeaders.RETRY_AFTER, "60");
        };
    }

    @Error(global = true)
    HttpResponse<String> refused(RefusalException refusal) {
        return answerTo(refusal);
    }

    @Error(global = true)
    HttpResponse<String> tooLarge(ContentLengthExceededException cause) {
        return error(
                HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                "the body is longer than the limit of " + Form.MOST_BYTES + " bytes");
    }

    @Error(global = true)
    HttpResponse<String> failed(IOException cause) {
        if (cause.getCause() instanceof ContentLengthExceededException tooLong) {
            return tooLarge(tooLong);
        }
        LOG.warn("a request has failed: {}", cause.getMessage());
        return error(
                HttpStatus.INSUFFICIENT_STORAGE,
                "nothing was changed, since the controller cannot read or store it: " + cause.getMessage());
    }

    @Error(global = true, status = HttpStatus.NOT_FOUND)
    HttpResponse<String> notFound() {
        return error(HttpStatus.NOT_FOUND, "there is no such route. /api/v1/openapi.yaml lists them.");
    }

    @Error(global = true, status = HttpStatus.METHOD_NOT_ALLOWED)
    HttpResponse<String> wrongMethod() {
        return error(
                HttpStatus.METHOD_NOT_ALLOWED, "this route takes another method. /api/v1/openapi.yaml lists them.");
    }

    @Error(global = true, status = HttpStatus.UNSUPPORTED_MEDIA_TYPE)
    HttpResponse<String> notJson() {
        return error(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "send this with Content-Type: application/json");
    }
}
