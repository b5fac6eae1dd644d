package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import org.jonaki.input.Spelling;
import org.jonaki.server.auth.Permission;

/** The troubles that this reader may bring on the demo's village. There are none in a real one. */
public record DemoPanel(ConsolePage page) {
    public List<CommandButton> buttons() {
        return page.village().practice().filter(practice -> page.may(Permission.OPERATE)).stream()
                .flatMap(practice -> practice.disturbances().entrySet().stream())
                .map(mishap -> CommandButton.immediate(
                        Spelling.word(mishap.getKey()) + (mishap.getValue() ? ".mend" : ""),
                        "",
                        "POST demo/mishaps",
                        Map.of("mishap", Spelling.word(mishap.getKey()), "mended", mishap.getValue())))
                .toList();
    }
}
