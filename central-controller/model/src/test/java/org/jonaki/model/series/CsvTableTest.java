package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these files, HEAD stands for the usual header, and T1 and T2 for two times an hour apart. */
class CsvTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEAD~T1,12.5,0~T2,7,0.25~",
                "\uFEFFHEAD\r\nT1,12.5,0\rT2,7,0.25\r\n\u001A",
                "sep=;~time;load_kw;pv_kw_per_kwp~T1;12,5;0~T2;7;0,25~;;~;;",
                "time\tload_kw\tpv_kw_per_kwp~T1\t12.5\t0~T2\t7\t0.25",
                "time | load_kw | pv_kw_per_kwp~T1 | 12.5 | 0~T2 | 7 | 0.25",
                "\"time\",\"load_kw\",\"pv_kw_per_kwp\"~\"T1\",\"12,5\",\"0\"~\"T2\",\"7\",\"0,25\"",
                "Time,Load (kW),PV (kW/kWp)~T1,12.5,0~T2,7,0.25",
                "pv_kw_per_kwp,note,load_kw,time~0,\"two~lines\",12.5,T1~0.25,,7,T2",
                "#,HEAD~#1,T1,12.5,0~#2,T2,7,0.25",
                "HEAD,~T1,12.5,0,~T2,7,0.25,a note",
                "time,load_w,pv_w_per_kwp~T1,12500,0~T2,7000,250",
                "Timestamp,Demand [MW],Solar (kWh/kWp)~T1,0.0125,0~T2,0.007,0.25",
                "HEAD,power_kw~T1,12.5,0,99~T2,7,0.25,99",
                "time,load,pv~,W,kW/kWp~T1,12500,0~T2,7000,0.25",
                "HEAD~,kW,kW/kWp~T1,12.5,0~T2,7,0.25~Total,19.5,0.25",
                "HEAD~T2,7,0.25~T1,12.5,0",
                "Date,Time,load_kw,pv_kw_per_kwp~2016-03-12,10:00,12.5,0~2016-03-12,11:00,7,0.25",
                "HEAD~T1,12.5,0,~T2,7,0.25,,",
                "The 5\" meter~Time,14:02~~HEAD~T1,12.5,0~T2,7,0.25",
                "# HEAD~T1,12.5,0~T2,7,0.25",
                "# load_kw, time, pv_kw_per_kwp~HEAD~T1,12.5,0~# rain, wind~  ~#checked~T2,7,0.25",
                "HEAD~T1,12.5,0~\uFEFFHEAD~T2,7,0.25",
                "```csv~HEAD~T1,12.5,0~T2,7,0.25~```"
            })
    void readsTheSameHoweverTheTableIsLaidOut(String text) {
        assertIsTheSample(csv(text).read());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252", "IBM850", "GBK"})
    void readsTheSameInAnyEncoding(String charset, @TempDir Path folder) throws IOException {
        String text = csv("HEAD,°C\r\nT1,12.5,0,30\r\nT2,7,0.25,31\r\n").text();

        assertIsTheSample(
                SeriesFile.read(Files.write(folder.resolve("a.csv"), text.getBytes(charset)), ZoneOffset.UTC));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                     | 1 | the file is empty
            T1,1,0~T2,1,0                          | 1 | found no header. It should begin with time,load_kw,pv_kw_per_kwp
            HEAD~T1,1,0                            | 1 | at least two rows
            Title~time,load_kw~T1,1~T2,1           | 2 | no column pv_kw_per_kwp. The header has: "time", "load_kw"
            time,Load,pv_kw_per_kwp~T1,1,0~T2,1,0  | 1 | does not say its unit. Name it load_kw or load_w.
            HEAD,Load kW~T1,1,0,2~T2,1,0,2         | 1 | two columns load_kw
            HEAD~T1,1,0~T2,12,1,0                  | 3 | Is there a comma inside a number?
            HEAD,~T1,1,0,~T2,12,1,0,               | 3 | Is there a comma inside a number?
            HEAD~T1,"1,0~T2,1,0                    | 2 | a quoted cell is not closed
            HEAD~T1,1,0~T2,1                       | 3 | pv_kw_per_kwp is empty
            HEAD~T1,1,0~T2,1,0~#REF!,1,0           | 4 | the time is "#REF!"
            HEAD~########,1,0~T1,1,0~T2,1,0        | 2 | wide enough to show them
            HEAD~,mean,mean~T1,1,0~T2,1,0          | 2 | Remove any row of units, totals or notes.
            HEAD~T1,1,0~Total,2,0~T2,1,0           | 3 | Remove any row of units, totals or notes.
            Title~~HEAD,note~T1,1,0,"a~b"~~T2,x,0  | 7 | load_kw is "x"
            """)
    void namesTheLineAndCauseOfADamagedTable(String text, int line, String cause) {
        csv(text).isRefusedAt(line, cause);
    }

    @Test
    void looksForTheHeaderUnderAtMostFiftyLines() {
        String table = "HEAD~T1,12.5,0~T2,7,0.25";

        assertIsTheSample(csv("title~".repeat(50) + table).read());
        csv("title~".repeat(51) + table).isRefusedAt(1, "found no header");
    }

    @Test
    void boundsLinesRowsAndCells() {
        csv("HEAD~" + ",".repeat(10_001)).isRefusedAt(2, "limit of 10000 characters");
        csv("HEAD~" + "1~".repeat(1_000_001)).isRefusedAt(1_000_002, "limit of 1000000 rows");
        csv("HEAD~" + ("1" + ",".repeat(3_999) + "~").repeat(1_000)).isRefusedAt(1_001, "4000000 cells");
    }

    private static SeriesText csv(String text) {
        return new SeriesText(text.replace("HEAD", SeriesText.HEADER)
                .replace("T1", "2016-03-12 10:00")
                .replace("T2", "2016-03-12 11:00"));
    }

    private static void assertIsTheSample(Series series) {
        assertThat(series.rows()).isEqualTo(2);
        assertThat(series.time(0)).isEqualTo("2016-03-12T10:00:00Z");
        assertThat(series.step()).hasHours(1);
        assertThat(new double[] {series.loadKw(0), series.pvKwPerKwp(0), series.loadKw(1), series.pvKwPerKwp(1)})
                .containsExactly(12.5, 0, 7, 0.25);
    }
}
