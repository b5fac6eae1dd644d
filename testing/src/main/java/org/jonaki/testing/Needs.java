package org.jonaki.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what a test needs from outside the build. When it is missing the test skips, except in CI, where it fails. */
public final class Needs {
    private Needs() {}

    /** A program on the PATH, or in {@code /usr/sbin}, where Debian keeps Mosquitto. */
    public static Path program(String name) {
        String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(folders)
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> missing(name + " is not installed"));
    }

    /** A Python that has this module. Debian's packages go to Debian's own, which need not be first on the PATH. */
    public static Path python(String module) throws IOException {
        for (Path python : List.of(Path.of("/usr/bin/python3"), program("python3"))) {
            if (Files.isExecutable(python)
                    && new ProcessBuilder(python.toString(), "-c", "import " + module)
                                    .start()
                                    .onExit()
                                    .join()
                                    .exitValue()
                            == 0) {
                return python;
            }
        }
        return missing("no Python has " + module);
    }

    /** A file of the reference data, which is under other licences and so lies beside the checkout. */
    public static Path shared(String name) {
        Path file = Path.of("..", "shared", name).toAbsolutePath().normalize();
        return Files.exists(file) ? file : missing("the reference file ../shared/" + name + " is absent");
    }

    private static Path missing(String reason) {
        return Boolean.getBoolean("jonaki.requireAll") ? fail(reason) : abort(reason);
    }
}
