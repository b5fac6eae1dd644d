package org.jonaki.model.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.input.TextFile;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class WeatherFileTest {
    private static final String NINJA = """
            # Renewables.ninja %s (Point API) - 23.810, 90.412 - Version: 1.3
            # Units: time in UTC, local_time in Asia/Dhaka, electricity in kW
            # {"units": {"time": "UTC", "electricity": "kW"}, "params": {"lat": "23.81", "lon": "-90.4", "capacity": "4", %s}}
            time,local_time,electricity
            2019-01-01 05:00,2019-01-01 11:00,1
            2019-01-01 06:00,2019-01-01 12:00,2.5
            """;
    private static final String NASA = """
            -BEGIN HEADER-
            NASA/POWER Source Native Resolution Hourly Data
            Dates (month/day/year): 01/01/2023 through 12/31/2023 in %s
            Location: Latitude  23.81   Longitude 90.412
            ALLSKY_SFC_SW_DWN     All Sky Surface Shortwave Downward Irradiance (%s)
            -END HEADER-
            YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN
            """;

    private static Weather read(String text) {
        return WeatherFile.recognise(new TextFile("w.csv", text)).orElseThrow();
    }

    private static String shared(String name) {
        return TextFile.readAnyEncoding(Needs.shared("data/weather/" + name), 64)
                .text();
    }

    /** A year whose hours hold what the function gives for their number. */
    private static String nasa(int year, int hours, IntFunction<Object> value) {
        return NASA.formatted("UTC", "Wh/m^2")
                + IntStream.range(0, hours)
                        .mapToObj(hour -> LocalDateTime.of(year, 1, 1, 0, 0)
                                        .plusHours(hour)
                                        .format(DateTimeFormatter.ofPattern("u,M,d,H,"))
                                + value.apply(hour))
                        .collect(Collectors.joining("\n"));
    }

    /** The sums are those that were taken of the columns apart from this code. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tmy_45.000_8.000_2005_2023.csv | PVGIS | 8760 | 45 | 8 | 1435.861 | 1591.565 | 570.947 | 13.564 | 2018-01-01T00:10:34Z
            tmy_45.000_8.000_2005_2023.epw | EPW | 8760 | 45 | 8 | 1435.861 | 1591.565 | 570.947 | 13.564 | 2018-01-01T00:10:34Z
            pvgis_hourly_Timeseries_45.000_8.000_SA_30deg_0deg_2016_2016.csv | PVGIS | 14 | 45 | 8 | | | | 4.039 | 2016-01-01T00:10:00Z
            723170TYA.CSV | TMY3 | 8760 | 36.1 | -79.95 | 1566.203 | 1476.549 | 682.223 | 14.422 | 1988-01-01T05:30:00Z
            pvwatts_8760_rackmount.csv | PVWatts | 8760 | 39.73 | -105.18 | | 2041.421 | 550.373 | 6.826 | 2025-01-01T07:30:00Z
            nasa-power-dhaka-2015-2024.csv | NASA POWER | 87672 | 23.81 | 90.412 | | | | 25.510 | 2014-12-31T18:30:00Z
            POWER_Point_Hourly_20190101_20191231_090d00S_000d00E_LT.csv | SAM | 8760 | -90 | 0 | 1104.754 | 1883.019 | 571.708 | -49.047 | 2018-12-31T10:30:00Z
            """)
    void readsEachFileAsDownloadedAndAsAGermanSpreadsheetSavesIt(ArgumentsAccessor row) {
        String text = shared(row.getString(0));
        String german =
                text.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ",").replace("\n", ";;\r\n");

        for (Weather weather : List.of(read(text), read(german))) {
            assertThat(weather.format()).isEqualTo(row.get(1));
            assertThat(weather.hours()).hasSize(row.getInteger(2));
            assertThat(List.of(weather.location().latitude(), weather.location().longitude()))
                    .containsExactly(row.getDouble(3), row.getDouble(4));
            List<WeatherVariable> light = List.of(WeatherVariable.GHI, WeatherVariable.DNI, WeatherVariable.DHI);
            for (int i = 0; i < light.size(); i++) {
                assertThat(
                                weather.has(light.get(i))
                                        ? weather.summary(light.get(i)).getSum() / 1000
                                        : -1)
                        .isCloseTo(row.get(5 + i) == null ? -1 : row.getDouble(5 + i), within(5e-4));
            }
            assertThat(weather.summary(WeatherVariable.AIR_C).getAverage()).isCloseTo(row.getDouble(8), within(5e-4));
            assertThat(weather.clock().middleOf(weather.hours().get(0).start())).isEqualTo(row.getString(9));
        }
    }

    @Test
    void readsWhatOnlySomeFormatsHave() {
        Weather dhaka = read(shared("nasa-power-dhaka-2015-2024.csv"));
        Weather denver = read(shared("pvwatts_8760_rackmount.csv"));

        assertThat(dhaka.windHeightM()).isEqualTo(50);
        assertThat(dhaka.summary(WeatherVariable.WIND_M_S).getAverage()).isCloseTo(4.093, within(5e-4));
        assertThat(denver.summary(WeatherVariable.PV_YIELD).getSum()).isCloseTo(1505.918, within(5e-4));
        assertThat(denver.summary(WeatherVariable.IN_PLANE).getSum() / 1000).isCloseTo(1930.894, within(5e-4));
        assertThat(read(shared("pvgis_hourly_Timeseries_45.000_8.000_SA_30deg_0deg_2016_2016.csv"))
                        .summary(WeatherVariable.IN_PLANE)
                        .getSum())
                .isCloseTo(49.95 + 17.80 + 0.48, within(1e-6));
    }

    @Test
    void anOrdinaryEpwIsOnItsOwnZoneAndItsHoursEndAtTheirTime() {
        Weather weather = read(
                "LOCATION,Pune,MH,IND,ISHRAE,430630,18.53,73.85,5.5,559\nDATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n"
                        + "1990,1,1,13,60,?,25.0,9,40,95000,0,0,0,700,800,9999,0,0,0,0,90,2.5\n");

        assertThat(weather.clock().middleOf(weather.hours().get(0).start())).isEqualTo("1990-01-01T07:00:00Z");
        assertThat(weather.columns())
                .containsOnlyKeys(
                        WeatherVariable.GHI, WeatherVariable.DNI, WeatherVariable.AIR_C, WeatherVariable.WIND_M_S);
    }

    @Test
    void ninjaGivesTheOutputOfEachKilowatt() {
        Weather sun = read(NINJA.formatted("Solar PV", "\"tilt\": \"23\""));

        assertThat(sun.columns().get(WeatherVariable.PV_YIELD)).containsExactly(0.25, 0.625);
        assertThat(sun.location()).isEqualTo(new GeoLocation(23.81, -90.4, 0));
        assertThat(sun.clock().middleOf(sun.hours().get(1).start())).isEqualTo("2019-01-01T06:30:00Z");
        assertThat(read(NINJA.formatted("Wind", "\"height\": \"80\"")).columns())
                .containsOnlyKeys(WeatherVariable.WIND_YIELD);
    }

    @Test
    void nasaMayGiveMegajoules() {
        assertThat(read(NASA.formatted("LST", "MJ/hr") + "2023,1,1,12,1.8")
                        .summary(WeatherVariable.GHI)
                        .getSum())
                .isCloseTo(500, within(1e-9));
    }

    @Test
    void aLeapYearsFebruaryEndsOnItsTwentyEighthAndAnyYearsHourFindsItsValue() {
        Weather weather = read(nasa(2024, 8784, hour -> hour % 1000));
        double[] year = weather.typicalYear(WeatherVariable.GHI);

        assertThat(weather.meanOfHour(Instant.parse("2031-03-01T02:00:00Z"), year))
                .isEqualTo(60 * 24 + 2 - 1000);
        assertThat(weather.meanOfHour(Instant.parse("2028-02-29T02:00:00Z"), year))
                .isEqualTo(58 * 24 + 2 - 1000);
        assertThat(weather.meanOfHour(Instant.parse("2031-01-01T02:30:00Z"), year))
                .isEqualTo(2.5);
    }

    @Test
    void fillsAShortGapAndNamesALongOne() {
        assertThat(read(nasa(2023, 8760, hour -> hour == 5 ? -999 : hour % 24)).typicalYear(WeatherVariable.GHI)[5])
                .isEqualTo(5);
        assertThatThrownBy(() ->
                        read(nasa(2023, 8760, hour -> hour >= 8000 ? -999 : 1)).typicalYear(WeatherVariable.GHI))
                .hasMessageStartingWith("w.csv:8008: the global horizontal irradiance is missing from here");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2023,1,1,0,0~2023,1,1,2,0 | 9 | not an hour after the one above
            2023,1,1,0,0~2023,1,1,0,0 | 9 | not an hour after the one above
            2023,2,30,0,0             | 8 | cannot be read
            2023,1,1,0,5000           | 8 | irradiance is 5000, but must be between
            2023,1,1,0,dark           | 8 | "dark", but must be a number
            ''                        | 7 | no hours under this line
            """)
    void namesTheLineAndTheCause(String rows, int line, String cause) {
        assertThatThrownBy(() -> read(NASA.formatted("UTC", "Wh/m^2") + rows.replace('~', '\n')))
                .hasMessageContaining("w.csv:" + line + ": ", cause);
    }

    @Test
    void aSeriesWhoseTitleNamesASourceIsNotWeather() {
        assertThat(
                        WeatherFile.recognise(
                                new TextFile(
                                        "a.csv",
                                        "# PV from PVWatts, hourly, and Renewables.ninja\ntime,load_kw,pv_kw_per_kwp\n2024-01-01 00:00,1,0")))
                .isEmpty();
    }
}
