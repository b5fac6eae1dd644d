package org.jonaki.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.input.BadInputException;

/** A file that a command is to write, where writing over one would lose something. */
final class NewFile {
    private NewFile() {}

    static void require(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.exists(file) || folder == null || !Files.isWritable(folder)) {
            throw new BadInputException(file + ": give a file that does not exist, in a folder that can be written");
        }
    }
}
