package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.util.stream.IntStream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;

/** The text of a series file in a test, where "~" ends a line so that a file fits in a row of a table. */
record SeriesText(String text, String zone) {
    static final String HEADER = "time,load_kw,pv_kw_per_kwp";

    SeriesText(String text) {
        this(text, "UTC");
    }

    Series read() {
        return SeriesFile.parse(new TextFile("a.csv", text.replace('~', '\n')), ZoneId.of(zone));
    }

    double[] loadsKw() {
        Series series = read();
        return IntStream.range(0, series.rows()).mapToDouble(series::loadKw).toArray();
    }

    void isRefusedAt(int line, String cause) {
        assertThatThrownBy(this::read)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("a.csv:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
