package org.jonaki.agent.commissioning;

/**
 * The result of one check.
 *
 * @param advice what to do; empty if all is well
 */
public record DoctorFinding(Verdict verdict, String subject, String text, String advice) {
    public enum Verdict {
        OK,
        WARN,
        FAIL
    }

    static DoctorFinding ok(Object subject, String text) {
        return new DoctorFinding(Verdict.OK, subject.toString(), text, "");
    }

    static DoctorFinding warn(Object subject, String text, String advice) {
        return new DoctorFinding(Verdict.WARN, subject.toString(), text, advice);
    }

    static DoctorFinding fail(Object subject, String text, String advice) {
        return new DoctorFinding(Verdict.FAIL, subject.toString(), text, advice);
    }
}
