package org.jonaki.server.console;

import org.jonaki.input.Spelling;

/** How good or bad a state is. Each has its own colour in the style sheet, and its own icon. */
public enum Tone {
    GOOD,
    QUIET,
    BUSY,
    WARNING,
    BAD;

    public String cssClass() {
        return Spelling.word(this);
    }
}
