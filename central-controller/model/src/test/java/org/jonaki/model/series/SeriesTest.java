package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
    private final Series series = new SeriesText(
                    SeriesText.HEADER + "~2016-01-01 10:00,4,0.5~2016-01-01 10:15,12,1~2016-01-01 10:30,8,0.5")
            .read();

    @Test
    void weighsEachRowByItsStep() {
        assertThat(series.loadKwh()).isEqualTo(6);
        assertThat(series.pvKwhPerKwp()).isEqualTo(0.5);
        assertThat(series.peakLoadKw()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"10:00:00, 0", "10:14:59, 0", "10:15:00, 1", "10:45:00, 0", "09:59:59, 2", "09:15:00, 0"})
    void holdsEachRowForItsStepAndRepeatsBothWays(String time, int row) {
        assertThat(series.rowAt(Instant.parse("2016-01-01T" + time + "Z"))).isEqualTo(row);
    }
}
