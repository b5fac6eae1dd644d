package org.jonaki.server.console;

import java.util.List;
import java.util.Map;
import org.jonaki.input.Spelling;
import org.jonaki.server.people.Right;

/** The troubles that this reader may bring on the demo's village. There are none in a real one. */
public record DemoPanel(Page page) {
    public List<Command> commands() {
        return page.village().practice().filter(practice -> page.may(Right.OPERATE)).stream()
                .flatMap(practice -> practice.mishaps().entrySet().stream())
                .map(mishap -> Command.quick(
                        Spelling.word(mishap.getKey()) + (mishap.getValue() ? ".mend" : ""),
                        "",
                        "POST demo/mishaps",
                        Map.of("mishap", Spelling.word(mishap.getKey()), "mended", mishap.getValue())))
                .toList();
    }
}
