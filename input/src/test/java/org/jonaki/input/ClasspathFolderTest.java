package org.jonaki.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClasspathFolderTest {
    private static final List<String> FILES = List.of("a/z.yaml", "a/M.class", "a/sub/x.yaml", "b/y.yaml", "a/b.yaml");

    @Test
    void listsOneFolderInOrder(@TempDir Path folder) throws IOException {
        Path root = folder.resolve("with space");
        for (String file : FILES) {
            Files.createDirectories(root.resolve(file).getParent());
            Files.createFile(root.resolve(file));
        }

        assertThat(ClasspathFolder.list(root.resolve("a/M.class").toUri().toURL()))
                .containsExactly("M.class", "b.yaml", "z.yaml");
    }

    @Test
    void listsTheSameFromAJarThatHasNoEntriesForItsFolders(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("with space.jar");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String file : FILES) {
                zip.putNextEntry(new ZipEntry(file));
            }
        }

        assertThat(ClasspathFolder.list(
                        URI.create("jar:" + jar.toUri() + "!/a/M.class").toURL()))
                .containsExactly("M.class", "b.yaml", "z.yaml");
    }

    @Test
    void findsTheNeighboursOfAClassInALibrary() {
        assertThat(ClasspathFolder.list(Test.class)).contains("Test.class", "BeforeEach.class");
    }
}
