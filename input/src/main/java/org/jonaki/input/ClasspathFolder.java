package org.jonaki.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists what is shipped in a package, so that nobody has to keep a list by hand. */
public final class ClasspathFolder {
    private ClasspathFolder() {}

    /** The sorted names of the classes and resources beside a top-level class, whether in a jar or in a folder. */
    public static List<String> list(Class<?> beside) {
        return list(requireNonNull(beside.getResource(beside.getSimpleName() + ".class")));
    }

    static List<String> list(URL sibling) {
        try {
            if (sibling.openConnection() instanceof JarURLConnection entry) {
                try (FileSystem jar =
                        FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
                    return namesBeside(jar.getPath(entry.getEntryName()));
                }
            }
            return namesBeside(Path.of(sibling.toURI()));
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot list the files beside " + sibling, e);
        }
    }

    private static List<String> namesBeside(Path file) throws IOException {
        try (Stream<Path> files = Files.list(file.getParent())) {
            return files.filter(Files::isRegularFile)
                    .map(path -> path.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }
}
