package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.micronaut.core.annotation.Introspected;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.request.RequestValues;

/**
 * What an operator asks for.
 *
 * @param subject the id of a source, breaker, category or alarm
 * @param kw for run, limit and heat
 * @param expiresAfter when an override expires: from 1s to 31d, such as 90min
 * @param by only an administrator may name someone else
 */
@Introspected
record ActionRequest(
        @NotNull @Schema(implementation = String.class, ref = "Action")
        OperatorAction action,

        Optional<String> subject,
        Optional<Double> kw,
        @JsonProperty("for") Optional<String> expiresAfter,
        @Schema(minLength = 1, maxLength = 200) Optional<String> by,
        @NotNull @Schema(minLength = 1, maxLength = 200) String why) {
    private static final Set<OperatorAction> MAKING_SAFE =
            Set.of(OperatorAction.LOCK_OUT, OperatorAction.RELEASE, OperatorAction.EMERGENCY_STOP);

    OperatorRequest toRequestOf(Caller caller) {
        caller.require(MAKING_SAFE.contains(action) ? Permission.MAKE_SAFE : Permission.OPERATE);
        Optional<Duration> duration = expiresAfter.map(text -> RequestValues.duration("for", text, "1s", "31d"));
        String who = by.orElse(caller.name());
        // Each person releases their own lock-out, so the name must be true.
        if (!who.equals(caller.name()) && !caller.role().has(Permission.ADMINISTER)) {
            throw RefusalException.forbidden("auth.other-name");
        }
        return new OperatorRequest(
                action,
                subject.orElse(""),
                kw.stream().mapToDouble(Double::doubleValue).findFirst(),
                duration,
                who,
                who.equals(caller.name()) ? why : why + " (entered by " + caller.name() + ")");
    }
}
