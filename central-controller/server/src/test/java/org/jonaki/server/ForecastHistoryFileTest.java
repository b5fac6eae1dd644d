package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jonaki.optimizer.History;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.ForecastHistoryFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastHistoryFileTest {
    static final String FILE = """
            start,seen_s,demand_kw,renewable_kw
            2026-03-01T06:00:00Z,900.000,12.500,3.250
            2026-03-01T06:15:00Z,450.000,11.000,4.000
            """;

    @TempDir
    private Path folder;

    @Test
    void readsTheSameAfterAnEditorOnWindowsHasSavedIt() throws IOException {
        assertThat(load("\uFEFF" + FILE.replace("\n", "\r\n")))
                .containsExactly(
                        new History.Quarter(Instant.parse("2026-03-01T06:00:00Z"), 900, 12.5, 3.25),
                        new History.Quarter(Instant.parse("2026-03-01T06:15:00Z"), 450, 11, 4));
        assertThat(folder.resolve("history.csv.damaged")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2026-03-01T06:30:00Z,9", "2026-03-01T06:30:00Z,900,NaN,0", "+999999999-01-01T00:00:00Z,1,1,1"})
    void damageCostsOnlyItsRowAndTheFileIsKept(String row) throws IOException {
        assertThat(load(FILE + row)).hasSize(2);
        assertThat(folder.resolve("history.csv.damaged")).hasContent(FILE + row);
    }

    private List<History.Quarter> load(String text) throws IOException {
        Files.writeString(folder.resolve("history.csv"), text);
        try (DataFolder data = DataFolder.open(folder)) {
            return new ForecastHistoryFile(data).load().quarters();
        }
    }
}
