package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import org.jonaki.input.Spelling;
import org.jonaki.server.auth.Permission;

/** The disturbances that this reader may cause in the demo's village. There are none in a real one. */
public record DemoPanel(ConsolePage page) {
    public List<CommandButton> buttons() {
        return page.demo().filter(demo -> page.may(Permission.OPERATE)).stream()
                .flatMap(demo -> demo.disturbances().entrySet().stream())
                .map(disturbance -> CommandButton.immediate(
                        Spelling.word(disturbance.getKey()) + (disturbance.getValue() ? ".mend" : ""),
                        "",
                        "POST demo/mishaps",
                        Map.of("mishap", Spelling.word(disturbance.getKey()), "mended", disturbance.getValue())))
                .toList();
    }
}
