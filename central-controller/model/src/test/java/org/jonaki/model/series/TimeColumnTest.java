package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In 2016 Paris went from 02:00 to 03:00 on 27 March, and from 03:00 back to 02:00 on 30 October, at 01:00 UTC. */
class TimeColumnTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2016-03-04T23:00:00~2016-03-05T00:00:00",
                "2016-03-04 23:00:00.000~2016-03-05",
                "2016/3/4 23:00~2016/3/5 0:00",
                "2016. 03. 04. 23:00~2016. 03. 05. 0:00",
                "04/03/2016 23:00~05/03/2016 00:00",
                "4.3.2016 23.00~5.3.2016 0.00",
                "3/4/2016 11:00 PM~3/5/2016 12:00 AM",
                "3/4/2016, 11:00:00\u202Fpm~3/5/2016, 12:00:00\u202Fam",
                "4/3/2016 11:00:00 p. m.~5/3/2016 12:00:00 a. m.",
                "3/4/16 23:00~3/5/16 0:00",
                "04.03.16 23:00~05.03.16 00:00",
                "16-03-04 23:00~16-03-05 00:00",
                "04-Mar-2016 23:00~05-Mar-2016 00:00",
                "March 4, 2016 11:00 PM~March 5, 2016 12:00 AM",
                "৪/৩/২০১৬ ২৩:০০~৫/৩/২০১৬ ০০:০০",
                "2016-03-04T17:00Z~2016-03-04 18:00 UTC",
                "2016-03-04T13:00-04:00~2016-03-04T23:30+0530",
                "2016-03-04 18:00 GMT+1~2016-03-04 20:00:00+02"
            })
    void readsTimesAsAnyLocaleWritesThem(String times) {
        Series series = csv("Asia/Dhaka", "", times).read();

        assertThat(series.time(0)).isEqualTo("2016-03-04T17:00:00Z");
        assertThat(series.step()).hasHours(1);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            day of 23 hours           | 2016-03-27 | 00:00~01:00~03:00~04:00       | 2016-03-26T23:00:00Z | 60
            first step skips an hour  | 2016-03-27 | 01:45~03:00~03:15             | 2016-03-27T00:45:00Z | 15
            day of 25 hours           | 2016-10-30 | 00:00~01:00~02:00~02:00~03:00 | 2016-10-29T22:00:00Z | 60
            begins in the first 02:00 | 2016-10-30 | 02:00~02:00~03:00             | 2016-10-30T00:00:00Z | 60
            first step goes back      | 2016-10-30 | 02:30~02:00~02:30~03:00       | 2016-10-30T00:30:00Z | 30
            begins in the second      | 2016-10-30 | 02:30~02:45~03:00             | 2016-10-30T01:30:00Z | 15
            logger stays on winter    | 2016-03-27 | 01:00~02:00~03:00~04:00       | 2016-03-27T00:00:00Z | 60
            begins in the lost hour   | 2016-03-27 | 02:00~03:00~04:00             | 2016-03-27T01:00:00Z | 60
            logger stays on summer    | 2016-10-30 | 01:00~02:00~03:00~04:00       | 2016-10-29T23:00:00Z | 60
            offsets change            | 2016-10-30 | 02:00+02~02:00+01~03:00+01    | 2016-10-30T00:00:00Z | 60
            """)
    void keepsEveryRowThroughAChangeOfTheClocks(String name, String day, String times, String start, int stepMinutes) {
        Series series = csv("Europe/Paris", day + " ", times).read();

        assertThat(series.time(0)).isEqualTo(start);
        assertThat(series.step()).hasMinutes(stepMinutes);
        assertThat(series.rows()).isEqualTo(times.split("~").length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10:00~11:00~13:00       | 4 | the time is "2016-03-27 13:00", but 2016-03-27 12:00 comes next
            10:00~10:15~10:15       | 4 | but 2016-03-27 10:30 comes next
            10:00+06~11:00+06~12:00Z | 4 | but 2016-03-27 06:00 comes next
            00:00~01:00~03:00       | 4 | If the clocks changed, check the time zone, which is UTC.
            13:00~11:00~10:00       | 2 | 12:00 comes next
            10:00~10:00             | 3 | times must rise
            10:00~11:01             | 3 | by at most an hour
            23:00~24:00             | 3 | the time at which its step begins
            """)
    void namesTheRowThatBreaksTheSpacing(String times, int line, String cause) {
        csv("UTC", "2016-03-27 ", times).isRefusedAt(line, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            04/03/2016 10:00~04/03/2016 11:00                  | 2 | more than one date. Write dates as 2016-12-31.
            25/03/16 10:00~25/03/16 11:00                      | 2 | more than one date
            12/03/2016 22:00~12/03/2016 23:00~13/03/2016 01:00 | 4 | but 2016-03-13 00:00 comes next
            03/12/2016 22:00~03/12/2016 23:00~03/13/2016 01:00 | 4 | but 2016-03-13 00:00 comes next
            42441,9166666667~42441,9583333333                  | 2 | Format the column as dates
            """)
    void doesNotGuessAtADate(String times, int line, String cause) {
        csv("UTC", "", times).isRefusedAt(line, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2015-02-29 00:00",
                "2016-01-01 13:00 AM",
                "2016-01-01 00:60",
                "2016-01-01 00:00+19:00",
                "2016-01-01 00:00 BST",
                "2016-01-01 00:00:00.5",
                "2559-01-01 00:00",
                "1 Foo 2016",
                "1451606400",
                "00:00"
            })
    void refusesWhatIsNotATime(String time) {
        csv("UTC", "", time + "~2016-01-01 01:00")
                .isRefusedAt(2, "the time is \"" + time + "\", but must be a date and time");
    }

    private static SeriesText csv(String zone, String prefix, String times) {
        String rows = Arrays.stream(times.split("~"))
                .map(time -> "~" + prefix + time + ";1;0")
                .collect(Collectors.joining());
        return new SeriesText("time;load_kw;pv_kw_per_kwp" + rows, zone);
    }
}
