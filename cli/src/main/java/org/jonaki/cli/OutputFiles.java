package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;

/** Writes a command's files. It never overwrites an input, and overwrites other files only with {@code --overwrite}. */
record OutputFiles(List<Path> inputs, boolean overwrite) {

    /** For a file such as a backup or a key, which must never replace another. */
    static void requireNew(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.exists(file) || folder == null || !Files.isWritable(folder)) {
            throw new BadInputException(file + ": give a file that does not exist, in a folder that can be written");
        }
    }

    /** Call before a long job, so that its result is not lost for want of a place to write it. */
    void requireFolder(Path folder) {
        try (Stream<Path> present = Files.list(Files.createDirectories(folder))) {
            if (!overwrite && present.findAny().isPresent()) {
                throw new BadInputException(
                        folder + ": this folder has files in it. Name another, or add --overwrite.");
            }
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be made a folder. Name another with --out.", e);
        }
    }

    void write(Map<Path, String> texts) {
        Path file = Path.of("");
        try {
            for (Path each : texts.keySet()) {
                file = each;
                requireFree(file);
            }
            for (Map.Entry<Path, String> each : texts.entrySet()) {
                file = each.getKey();
                Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
                Files.writeString(file, each.getValue());
            }
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    private void requireFree(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.isSameFile(file, input)) {
                throw new BadInputException(
                        file + ": this is an input, and would be written over. Name another with --out.");
            }
        }
        if (!overwrite) {
            throw new BadInputException(file + ": there is such a file already. Name another, or add --overwrite.");
        }
    }
}
