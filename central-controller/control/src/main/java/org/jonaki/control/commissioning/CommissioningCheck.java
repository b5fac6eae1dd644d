package org.jonaki.control.commissioning;

import java.util.Comparator;
import java.util.List;

/** One finding of a trial. {@code text} says what was seen and, unless it passed, what to do. */
public record CommissioningCheck(String subject, Verdict verdict, String text) {
    /** The worst comes last. */
    public enum Verdict {
        PASSED,
        UNTESTED,
        FAILED
    }

    public static Verdict worstOf(List<CommissioningCheck> checks) {
        return checks.stream()
                .map(CommissioningCheck::verdict)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.UNTESTED);
    }

    static CommissioningCheck passed(String subject, String text) {
        return new CommissioningCheck(subject, Verdict.PASSED, text);
    }

    static CommissioningCheck untested(String subject, String text) {
        return new CommissioningCheck(subject, Verdict.UNTESTED, text);
    }

    static CommissioningCheck failed(String subject, String text) {
        return new CommissioningCheck(subject, Verdict.FAILED, text);
    }
}
