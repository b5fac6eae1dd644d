package org.jonaki.server.web;

import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Request;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.Right;

/** Reads an operator's request. */
final class RequestBody {
    private static final Set<Action> MAKING_SAFE = Set.of(Action.LOCK_OUT, Action.RELEASE, Action.EMERGENCY_STOP);

    private RequestBody() {}

    static Request read(Form form, Caller caller) {
        Action action =
                form.allow("action", "subject", "kw", "for", "by", "why").choice("action", Action.class);
        caller.require(MAKING_SAFE.contains(action) ? Right.MAKE_SAFE : Right.OPERATE);
        return new Request(
                action,
                form.optional("subject", form::line).orElse(""),
                form.has("kw") ? OptionalDouble.of(form.number("kw")) : OptionalDouble.empty(),
                form.optional("for", key -> form.duration(key, "1s", "31d")),
                who(form, caller),
                why(form, caller));
    }

    /** Each releases their own lock-out, so nobody but an administrator may speak in another's name. */
    private static String who(Form form, Caller caller) {
        String who = form.optional("by", form::line).orElse(caller.name());
        if (!who.equals(caller.name()) && !caller.role().has(Right.ADMINISTER)) {
            throw Refusal.forbidden("only an administrator may act in another's name. Leave by out.");
        }
        return who;
    }

    private static String why(Form form, Caller caller) {
        return form.line("why")
                + (who(form, caller).equals(caller.name()) ? "" : " (entered by " + caller.name() + ")");
    }
}
