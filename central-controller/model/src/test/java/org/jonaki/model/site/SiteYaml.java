package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;

/** The text of a site file in a test. What the test is about stands on line 5. */
record SiteYaml(String text) {
    private static final String HEAD = "format: 1\nname: Char Kukri\ntimezone: Asia/Dhaka\n";

    /** A site with one array, and this top-level line. */
    static SiteYaml with(String line) {
        return new SiteYaml(HEAD + "sources: [{id: roof, kind: pv, rated_kw: 5}]\n" + line);
    }

    /** A site whose one source, {@code a}, has these keys. */
    static SiteYaml source(String keys) {
        return new SiteYaml(HEAD + "sources:\n  - {id: a, " + keys + "}");
    }

    Site read() {
        return SiteFile.parse(new TextFile("site.yaml", text));
    }

    <T extends Source> T read(Class<T> kind) {
        return read().sources(kind).get(0);
    }

    void isRefused(String message) {
        isRefusedAt(5, message);
    }

    void isRefusedAt(int line, String message) {
        assertThatThrownBy(this::read)
                .isInstanceOf(BadInputException.class)
                .hasMessage("site.yaml:" + line + ": " + message);
    }
}
