package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.input.TextFile;
import org.junit.jupiter.api.Test;

class SeriesGapsTest {

    private static MeasuredSeries fill(String rows, int days) {
        return SeriesFile.readColumns(
                new TextFile("a.csv", "time,load_kw\n" + rows), ZoneOffset.UTC, Duration.ofDays(days));
    }

    /** Hours whose load is their number, with these left out. */
    private static String without(int from, int to) {
        return IntStream.range(0, 72)
                .filter(hour -> hour < from || hour >= to)
                .mapToObj(hour -> Instant.EPOCH.plusSeconds(3600L * hour) + "," + hour)
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aShortGapGetsALineWhetherItsRowsOrItsCellsAreMissing() {
        MeasuredSeries series = fill(without(10, 12).replace(",20\n", ",\n").replace(",30\n", ",NaN\n"), 1);

        assertThat(series.columns().get(Column.LOAD))
                .isEqualTo(IntStream.range(0, 72).asDoubleStream().toArray());
        assertThat(series.filledRows()).isEqualTo(4);
    }

    @Test
    void aLongerGapRepeatsTheDayBeforeOrElseTheDayAfter() {
        assertThat(fill(without(30, 36), 1).toSeries().loadKw(33)).isEqualTo(9);
        assertThat(fill(without(5, 11), 1).toSeries().loadKw(8)).isEqualTo(32);
    }

    @Test
    void noGapIsFilledUnlessAskedAndNoneThatIsTooLong() {
        assertThatThrownBy(() -> fill(without(10, 11), 0)).hasMessageContaining("a.csv:12: ", "jonaki series fill");
        assertThatThrownBy(() -> fill(without(10, 35), 1)).hasMessageContaining("a.csv:12: ", "too long to fill");
    }

    @Test
    void energyInEachStepIsTurnedIntoPower() {
        assertThat(new SeriesText("time,Energy (Wh),pv_kw_per_kwp~2024-01-01 00:00,250,0~2024-01-01 00:15,500,0")
                        .loadsKw())
                .containsExactly(1, 2);
    }
}
