package org.jonaki.server.api;

import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.form.Form;

/** Reads an operator's request. */
final class ActionRequest {
    private static final Set<OperatorAction> MAKING_SAFE =
            Set.of(OperatorAction.LOCK_OUT, OperatorAction.RELEASE, OperatorAction.EMERGENCY_STOP);

    private ActionRequest() {}

    static OperatorRequest read(Form form, Caller caller) {
        OperatorAction action =
                form.allow("action", "subject", "kw", "for", "by", "why").choice("action", OperatorAction.class);
        caller.require(MAKING_SAFE.contains(action) ? Permission.MAKE_SAFE : Permission.OPERATE);
        return new OperatorRequest(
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
        if (!who.equals(caller.name()) && !caller.role().has(Permission.ADMINISTER)) {
            throw RefusalException.forbidden("only an administrator may act in another's name. Leave by out.");
        }
        return who;
    }

    private static String why(Form form, Caller caller) {
        return form.line("why")
                + (who(form, caller).equals(caller.name()) ? "" : " (entered by " + caller.name() + ")");
    }
}
