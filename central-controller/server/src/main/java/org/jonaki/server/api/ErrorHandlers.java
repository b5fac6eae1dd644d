package org.jonaki.server.api;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import java.io.IOException;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.i18n.ResponseText;
import org.jonaki.server.request.StrictJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives every failure of a request the same form: a status and an {@link ErrorResponse}. */
@Controller
final class ErrorHandlers {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorHandlers.class);

    record ErrorResponse(CodedText error) {}

    /** A request that was right, but that the controller could not serve in full. */
    static final class ControllerFailureException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final HttpStatus status;

        /** {@code code} is that of a {@link CodedText}. */
        ControllerFailureException(HttpStatus status, String code) {
            super(code, null, false, false);
            this.status = status;
        }
    }

    @Error(global = true)
    HttpResponse<ErrorResponse> refused(RefusalException refusal) {
        return responseTo(refusal);
    }

    @Error(global = true)
    HttpResponse<ErrorResponse> failed(ControllerFailureException failure) {
        return error(failure.status, CodedText.of(String.valueOf(failure.getMessage())));
    }

    @Error(global = true)
    HttpResponse<ErrorResponse> tooLarge(ContentLengthExceededException cause) {
        return error(HttpStatus.REQUEST_ENTITY_TOO_LARGE, CodedText.of("api.too-large", StrictJson.MAX_BYTES));
    }

    @Error(global = true)
    HttpResponse<ErrorResponse> storageFailed(IOException cause) {
        if (cause.getCause() instanceof ContentLengthExceededException tooLong) {
            return tooLarge(tooLong);
        }
        LOG.warn("a request has failed: {}", cause.getMessage());
        return error(
                HttpStatus.INSUFFICIENT_STORAGE, CodedText.of("api.disk-full", String.valueOf(cause.getMessage())));
    }

    @Error(global = true, status = HttpStatus.NOT_FOUND)
    HttpResponse<ErrorResponse> notFound() {
        return error(HttpStatus.NOT_FOUND, CodedText.of("api.no-route"));
    }

    @Error(global = true, status = HttpStatus.METHOD_NOT_ALLOWED)
    HttpResponse<ErrorResponse> wrongMethod() {
        return error(HttpStatus.METHOD_NOT_ALLOWED, CodedText.of("api.wrong-method"));
    }

    @Error(global = true, status = HttpStatus.UNSUPPORTED_MEDIA_TYPE)
    HttpResponse<ErrorResponse> notJson() {
        return error(HttpStatus.UNSUPPORTED_MEDIA_TYPE, CodedText.of("api.wrong-content-type"));
    }

    static MutableHttpResponse<ErrorResponse> responseTo(RefusalException refusal) {
        CodedText text = refusal.text();
        return switch (refusal.kind()) {
            case MALFORMED -> error(HttpStatus.BAD_REQUEST, text);
            case UNAUTHENTICATED -> error(HttpStatus.UNAUTHORIZED, text).header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            case FORBIDDEN -> error(HttpStatus.FORBIDDEN, text);
            case NOT_FOUND -> error(HttpStatus.NOT_FOUND, text);
            case CONFLICT -> error(HttpStatus.CONFLICT, text);
            case RATE_LIMITED -> error(HttpStatus.TOO_MANY_REQUESTS, text).header(HttpHeaders.RETRY_AFTER, "60");
        };
    }

    private static MutableHttpResponse<ErrorResponse> error(HttpStatus status, CodedText text) {
        MutableHttpResponse<ErrorResponse> response =
                HttpResponse.status(status).body(new ErrorResponse(text));
        return ResponseText.attach(response.contentType(MediaType.APPLICATION_JSON_TYPE), text);
    }
}
