package org.jonaki.server.store;

import java.io.IOException;
import java.util.Optional;

/** The little that the controller asks of a file system. Only a rename is whole or not at all. */
public interface DurableFiles {
    /** The start of a file; empty if there is none. */
    Optional<String> read(String name, int maxBytes);

    /** Returns once the text is on the medium. A power cut before then may leave any part of it. */
    void write(String name, String text) throws IOException;

    void rename(String from, String to) throws IOException;

    /** How a message names a file. */
    String describe(String name);

    /** Replaces a file, whole or not at all. */
    default void replace(String name, String text) throws IOException {
        write(name + ".new", text + "\n");
        rename(name + ".new", name);
    }
}
