package org.jonaki.optimizer;

import java.util.List;
import java.util.function.Supplier;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** What to do now, and why. Immutable. */
public final class Decision {
    private final Dispatch dispatch;
    private final List<Id> served;
    private final boolean fallback;
    private final Supplier<CodedText> reason;

    Decision(DispatchChoice choice, boolean fallback, Supplier<CodedText> reason) {
        this.dispatch = choice.dispatch();
        this.served = choice.servedIds();
        this.fallback = fallback;
        this.reason = reason;
    }

    public Dispatch dispatch() {
        return dispatch;
    }

    /**
     * The categories that are served in full, most important first. The first is always among them. The next one may
     * be served in part: {@link Dispatch#shedKw} is all that has to go.
     */
    public List<Id> served() {
        return served;
    }

    /** Whether the rules decided in place of a plan. */
    public boolean isFallback() {
        return fallback;
    }

    /**
     * A sentence for an operator, with times on the site's clock. It is worked out when asked for, which can take a
     * hundred times as long as the decision. Its times move with the readings, so do not log each change of it.
     */
    public String reason() {
        return explanation().english();
    }

    /** {@link #reason} as a code with arguments, for translation. The codes may change between releases. */
    public CodedText explanation() {
        return reason.get();
    }

    @Override
    public String toString() {
        return reason() + " " + dispatch;
    }
}
