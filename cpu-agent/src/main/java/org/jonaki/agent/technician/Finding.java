package org.jonaki.agent.technician;

/**
 * The result of one check.
 *
 * @param advice what to do; empty if all is well
 */
public record Finding(Verdict verdict, String subject, String text, String advice) {
    public enum Verdict {
        OK,
        WARN,
        FAIL
    }

    static Finding ok(Object subject, String text) {
        return new Finding(Verdict.OK, subject.toString(), text, "");
    }

    static Finding warn(Object subject, String text, String advice) {
        return new Finding(Verdict.WARN, subject.toString(), text, advice);
    }

    static Finding fail(Object subject, String text, String advice) {
        return new Finding(Verdict.FAIL, subject.toString(), text, advice);
    }
}
