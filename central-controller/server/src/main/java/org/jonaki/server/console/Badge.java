package org.jonaki.server.console;

import org.jonaki.input.Spelling;

/** How something stands, in a few words. Each tone has a shape as well as a colour. */
public record Badge(Tone tone, String text) {
    /** Each names a class of the style sheet and an icon. */
    public enum Tone {
        GOOD,
        QUIET,
        BUSY,
        WARNING,
        BAD;

        public String cssClass() {
            return Spelling.word(this);
        }

        Badge badge(String text) {
            return new Badge(this, text);
        }
    }
}
