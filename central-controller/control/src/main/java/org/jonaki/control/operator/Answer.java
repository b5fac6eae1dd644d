package org.jonaki.control.operator;

/** What came of a request. {@code text} says why it was refused, or what to expect. */
public record Answer(Request request, boolean done, String text) {
    public static Answer refused(Request request, String why) {
        return new Answer(request, false, why);
    }
}
