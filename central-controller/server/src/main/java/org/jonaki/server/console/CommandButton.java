package org.jonaki.server.console;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;

/**
 * A button that calls the API. One that {@code confirms} first says what it will do, in the messages
 * {@code button.KEY.ask} and {@code button.KEY.effect}.
 *
 * @param subject what its messages are about
 * @param call a method and a route, such as {@code POST actions}
 * @param fields those that the question offers, out of kw, for and why
 */
public record CommandButton(
        String key, Object subject, String call, Map<String, Object> body, boolean confirms, String fields) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> RISKY = Set.of(
            "emergency-stop",
            "stop",
            "open",
            "island",
            "shed",
            "lock-out",
            "lock-out-link",
            "release",
            "release-other",
            "revoke",
            "retire",
            "remove",
            "reverse");

    static CommandButton immediate(String key, Object subject, String call, Map<String, Object> body) {
        return new CommandButton(key, subject, call, body, false, "");
    }

    static CommandButton confirmed(String key, Object subject, String call, Map<String, Object> body, String fields) {
        return new CommandButton(key, subject, call, body, true, fields);
    }

    static CommandButton of(OperatorAction action) {
        return confirmed(Spelling.word(action), "", "POST actions", Map.of("action", Spelling.word(action)), "why");
    }

    static CommandButton of(OperatorAction action, Id subject) {
        String fields = switch (action) {
            case RUN, STOP, OPEN, SHED -> "for why";
            case LIMIT, HEAT -> "kw for why";
            default -> "why";
        };
        String word = Spelling.word(action);
        return confirmed(word, subject, "POST actions", Map.of("action", word, "subject", subject.text()), fields);
    }

    /** The same call with another label and question. */
    CommandButton withKey(String otherKey) {
        return new CommandButton(otherKey, subject, call, body, confirms, fields);
    }

    public boolean isRisky() {
        return RISKY.contains(key);
    }

    /** Whether it becomes an {@link OrderView}, which the plant has yet to carry out. */
    public boolean createsOrder() {
        return fields.contains("for") || key.startsWith("lock-out") || key.equals("emergency-stop");
    }

    public String json() {
        return JSON.valueToTree(new TreeMap<>(body)).toString();
    }
}
