package org.jonaki.control.operator;

/** What came of a request. {@code text} says why it was refused, or what to expect. */
public record RequestResult(OperatorRequest request, boolean accepted, String text) {
    public static RequestResult refused(OperatorRequest request, String why) {
        return new RequestResult(request, false, why);
    }
}
