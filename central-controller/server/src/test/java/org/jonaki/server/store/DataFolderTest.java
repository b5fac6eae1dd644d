package org.jonaki.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    private static final Instant NOW = Instant.ofEpochSecond(1_800_000_000);

    @TempDir
    private Path folder;

    @Test
    void theEpochRisesEvenIfTheClockStartsIn1970() {
        long first = open(data -> EpochCounter.next(data, NOW));

        assertThat(this.<Long>open(data -> EpochCounter.next(data, Instant.EPOCH)))
                .isGreaterThan(first);
    }

    @Test
    void theEpochRisesEvenIfItsFileIsDamaged() throws IOException {
        long first = open(data -> EpochCounter.next(data, NOW));
        Files.write(folder.resolve("epoch"), new byte[] {0, -1, 0});

        assertThat(this.<Long>open(data -> EpochCounter.next(data, NOW.plusSeconds(5))))
                .isGreaterThan(first);
    }

    @Test
    void twoControllersCannotShareOne() {
        assertThatThrownBy(() -> open(data -> DataFolder.open(folder)))
                .hasMessage(folder + ": another controller is using this data folder");
    }

    @Test
    void aFileInItsPlaceIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("notes"));

        assertThatThrownBy(() -> DataFolder.open(file)).hasMessage(file + ": cannot be the data folder: it is a file");
    }

    private <T> T open(Function<DataFolder, T> use) {
        try (DataFolder data = DataFolder.open(folder)) {
            return use.apply(data);
        }
    }
}
