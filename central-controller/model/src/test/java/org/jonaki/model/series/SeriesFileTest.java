package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesFileTest {
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: Valley
            timezone: Asia/Kathmandu
            sources:
              - {id: roof, kind: pv, rated_kw: 100}
              - {id: ridge, kind: wind, rated_kw: 10}
              - {id: stream, kind: hydro, rated_kw: 1}
            """));

    @TempDir
    private Path folder;

    @Test
    void givesEachRenewableItsOwnColumn() throws IOException {
        Series series = read(",Hydro (kW/kW),wind_kw_per_kw", ",0.75,0.25");

        assertThat(SITE.sources(Renewable.class))
                .map(source -> series.availableKw(source, 1))
                .containsExactly(50.0, 2.5, 0.75);
        assertThat(series.time(0)).isEqualTo("2024-01-01T04:15:00Z");
    }

    @Test
    void refusesAFileThatLacksAColumnForOneOfTheSitesSources() {
        assertThatThrownBy(() -> read(",wind_kw_per_kw", ",0.25"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("day.csv:1: there is no column hydro_kw_per_kw");
    }

    @Test
    void refusesAWindSpeedInPlaceOfAYield() {
        assertThatThrownBy(() -> read(",wind_kw_per_kw,hydro_kw_per_kw", ",7.5,1"))
                .hasMessageEndingWith("day.csv:2: wind_kw_per_kw is 7.5, but must be between 0 and 1.5");
    }

    private Series read(String moreNames, String moreCells) throws IOException {
        String text =
                SeriesText.HEADER + moreNames + "\n2024-01-01 10:00,4,0.5" + moreCells + "\n2024-01-01 11:00,4,0.5";
        return SeriesFile.read(Files.writeString(folder.resolve("day.csv"), text + moreCells), SITE);
    }
}
