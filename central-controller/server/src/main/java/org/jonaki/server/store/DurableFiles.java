package org.jonaki.server.store;

import java.io.IOException;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** The few file operations that the controller needs, so that a simulation can stand in for the disk. Only a rename is atomic. */
public interface DurableFiles {
    /** The start of a file; empty if there is none. */
    Optional<String> read(String name, int maxBytes);

    /** Returns once the text is on disk. A power cut before then may leave any part of it. */
    void write(String name, String text) throws IOException;

    void rename(String from, String to) throws IOException;

    /** How a message names a file. */
    String describe(String name);

    /** Replaces a file atomically. */
    default void replace(String name, String text) throws IOException {
        write(name + ".new", text + "\n");
        rename(name + ".new", name);
    }

    /** The same for a file that control can go on without. A failure is only logged. */
    default void replaceIfPossible(String name, String text) {
        try {
            replace(name, text);
        } catch (IOException e) {
            LoggerFactory.getLogger(DurableFiles.class)
                    .warn("{}: cannot be stored: {}", describe(name), e.getMessage());
        }
    }
}
