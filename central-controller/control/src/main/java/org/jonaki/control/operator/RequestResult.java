package org.jonaki.control.operator;

import org.jonaki.protocol.text.CodedText;

/** What came of a request. {@code text} says why it was refused, or what to expect. */
public record RequestResult(OperatorRequest request, boolean accepted, CodedText text) {
    public static RequestResult refused(OperatorRequest request, CodedText why) {
        return new RequestResult(request, false, why);
    }
}
