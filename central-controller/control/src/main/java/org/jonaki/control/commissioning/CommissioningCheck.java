package org.jonaki.control.commissioning;

import java.util.Comparator;
import java.util.List;
import org.jonaki.protocol.text.CodedText;

/** One finding of a commissioning run. {@code text} says what was seen and, unless it passed, what to do. */
public record CommissioningCheck(CodedText subject, Verdict verdict, CodedText text) {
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

    static CommissioningCheck passed(CodedText subject, String code, Object... args) {
        return new CommissioningCheck(subject, Verdict.PASSED, CodedText.of(code, args));
    }

    static CommissioningCheck untested(CodedText subject, String code, Object... args) {
        return new CommissioningCheck(subject, Verdict.UNTESTED, CodedText.of(code, args));
    }

    static CommissioningCheck failed(CodedText subject, String code, Object... args) {
        return new CommissioningCheck(subject, Verdict.FAILED, CodedText.of(code, args));
    }
}
