package org.jonaki.server.history;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricStoreTest {
    private static final Instant START = Instant.parse("2026-04-01T00:00:00Z");

    @AutoClose
    private Database sql;

    private MetricStore means;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        sql = Database.open(folder, DatabaseSchema.HISTORY);

        means = new MetricStore(sql);
    }

    @Test
    void exportsASeriesThatIsReadBackWithItsGapsFilledAndAWrongClockLeftOut() throws IOException {
        means.add(Instant.EPOCH, figures(99));
        for (int hour = 0; hour < 48; hour++) {
            if (hour != 30) {
                means.add(START.plus(ofHours(hour)), figures(hour));
                means.add(START.plus(ofHours(hour)).plusSeconds(1_800), figures(hour + 1));
            }
        }
        means.flush();

        Series series = SeriesFile.parse(
                new TextFile(
                        "s.csv", SeriesExport.toCsv(means, MetricStore.Resolution.HOUR, Instant.EPOCH, Instant.MAX)),
                ZoneId.of("Asia/Dhaka"));

        assertThat(series.time(0)).isEqualTo(START);
        assertThat(IntStream.of(0, 29, 30, 47).mapToDouble(series::loadKw)).containsExactly(0.5, 29.5, 6.5, 47.5);
        assertThat(series.pvKwPerKwp(3)).isEqualTo(0.25);
    }

    @Test
    void minutesAreKeptForTwoWeeksAndQuartersBeyond() throws IOException {
        sql.inTransaction(() -> sql.update("""
                WITH RECURSIVE minutes(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM minutes WHERE n < 30000)
                INSERT INTO means SELECT 60, ? + 60 * n, 'load_kw', 1, 1 FROM minutes""", START.getEpochSecond()));

        means.add(START, figures(1));
        means.flush();
        means.prune();

        assertThat(means.between(MetricStore.Resolution.MINUTE, Instant.EPOCH, Instant.MAX))
                .hasSize(14 * 1_440)
                .doesNotContainKey(START);
        assertThat(means.between(MetricStore.Resolution.QUARTER, Instant.EPOCH, Instant.MAX))
                .containsOnlyKeys(START);
    }

    private static Map<HistoryMetric, Double> figures(double demandKw) {
        return Map.of(HistoryMetric.DEMAND_KW, demandKw, HistoryMetric.PV_KW_PER_KWP, 0.25);
    }
}
