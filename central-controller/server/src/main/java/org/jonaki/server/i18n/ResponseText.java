package org.jonaki.server.i18n;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import java.util.Optional;
import org.jonaki.protocol.text.CodedText;

/** The API answers in English. This lets the console show the same error or note in its reader's language. */
public final class ResponseText {
    private static final String ATTRIBUTE = ResponseText.class.getName();

    private ResponseText() {}

    public static <T> MutableHttpResponse<T> attach(MutableHttpResponse<T> response, CodedText text) {
        return response.attribute(ATTRIBUTE, text);
    }

    public static Optional<CodedText> of(HttpResponse<?> response) {
        return response.getAttribute(ATTRIBUTE, CodedText.class);
    }
}
