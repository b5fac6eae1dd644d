package org.jonaki.control.commissioning;

import java.util.Comparator;
import java.util.List;

/** One finding of a trial. {@code text} says what was seen and, unless it passed, what to do. */
public record Check(String subject, Verdict verdict, String text) {
    /** The worst comes last. */
    public enum Verdict {
        PASSED,
        UNTESTED,
        FAILED
    }

    public static Verdict worstOf(List<Check> checks) {
        return checks.stream()
                .map(Check::verdict)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.UNTESTED);
    }

    static Check passed(String subject, String text) {
        return new Check(subject, Verdict.PASSED, text);
    }

    static Check untested(String subject, String text) {
        return new Check(subject, Verdict.UNTESTED, text);
    }

    static Check failed(String subject, String text) {
        return new Check(subject, Verdict.FAILED, text);
    }
}
