package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneId;
import org.jonaki.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loads and peaks are from dispatch-baselines.md, and yields from SOURCES.md, both beside the data. */
class ReferenceYearsTest {
    @ParameterizedTest
    @CsvSource({
        "el-espino, America/La_Paz, 2016-01-01T04:00:00Z, 84143.568, 22.703, 1382.364",
        "ouessant,  UTC,            2016-01-01T00:00:00Z, 6774979.0, 1707,   1035.923",
        "ouessant,  Europe/Paris,   2015-12-31T23:00:00Z, 6774979.0, 1707,   1035.923"
    })
    void givesThePublishedTotals(
            String site, ZoneId zone, String start, double loadKwh, double peakKw, double pvKwhPerKwp) {
        Series year = SeriesFile.read(Needs.shared("data/" + site + "-2016.csv"), zone);

        assertThat(year.rows()).isEqualTo(8760);
        assertThat(year.time(0)).isEqualTo(start);
        assertThat(year.step()).hasHours(1);
        assertThat(year.loadKwh()).isCloseTo(loadKwh, within(0.0005));
        assertThat(year.peakLoadKw()).isEqualTo(peakKw);
        assertThat(year.pvKwhPerKwp()).isCloseTo(pvKwhPerKwp, within(0.0005));
    }
}
