package org.jonaki.server.api;

import io.micronaut.http.HttpStatus;
import org.jonaki.protocol.text.CodedText;

/** A request that was right, but that the controller could not serve in full. */
final class ControllerFailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatus status;

    /** {@code code} is that of a {@link CodedText}. */
    ControllerFailureException(HttpStatus status, String code) {
        super(code, null, false, false);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
