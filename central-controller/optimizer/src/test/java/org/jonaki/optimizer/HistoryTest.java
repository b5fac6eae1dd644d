package org.jonaki.optimizer;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Instant;
import org.jonaki.model.site.Site;
import org.junit.jupiter.api.Test;

class HistoryTest {
    @Test
    void averagesReadingsOverEachQuarterOfAnHour() {
        History history = History.empty()
                .with(at("10:00:01"), 4, 1)
                .with(at("10:14:59"), 8, 3)
                .with(at("10:15:00"), 5, 0);

        assertThat(history.quarters())
                .containsExactly(new History.Quarter(at("10:00"), 2, 6, 2), new History.Quarter(at("10:15"), 1, 5, 0));
    }

    @Test
    void splitsASpanAmongItsQuartersByTime() {
        History history = History.empty().with(at("10:00"), ofMinutes(10), 3, 0).with(at("10:10"), ofMinutes(10), 9, 0);

        assertThat(history.quarters())
                .containsExactly(
                        new History.Quarter(at("10:00"), 900, 5, 0), new History.Quarter(at("10:15"), 300, 9, 0));
    }

    @Test
    void isNotChangedByAdding() {
        History first = History.empty().with(START, 4, 1);

        assertThat(first.with(START, 8, 3).quarters()).isNotEqualTo(first.quarters());
        assertThat(first.quarters()).containsExactly(new History.Quarter(START, 1, 4, 1));
        assertThat(History.empty().quarters()).isEmpty();
    }

    @Test
    void givesTheSamePlanAfterBeingSavedAndLoaded() {
        History history = TestDays.history(START, TestDays::villageKw, time -> 20 * TestDays.sun(time));
        Site site = site(PV, BATTERY, diesel());
        Situation now = Situation.at(START, 40, 6, 0);

        assertThat(Plan.make(site, History.of(history.quarters()), now).schedule())
                .isEqualTo(Plan.make(site, history, now).schedule());
    }

    @Test
    void keepsOnlyFiveWeeks() {
        History history = History.empty();
        for (int day = 0; day < 100; day++) {
            history = history.with(START.plus(ofDays(day)), ofDays(1), day, 0);
        }

        assertThat(history.quarters()).hasSize(35 * 96);
        assertThat(history.quarters().get(0).start()).isEqualTo(START.plus(ofDays(65)));
    }

    @Test
    void losesAtMostAnHourToAnHourOfAClockThatSays1970() {
        History history = TestDays.history(START, time -> 5, time -> 0).with(Instant.EPOCH, HOUR, 99, 0);

        assertThat(history.quarters())
                .filteredOn(quarter -> quarter.demandKw() == 5)
                .hasSizeGreaterThanOrEqualTo(21 * 96 - 4);
        assertThat(history.demandKw(START.minus(ofDays(35)).toEpochMilli(), START.toEpochMilli()))
                .isEqualTo(5);
    }

    @Test
    void takesAMetersNegativeZeroButNoNonNumber() {
        assertThat(History.empty().with(START, 4, -0.02).quarters().get(0).renewableKw())
                .isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> History.empty().with(START, Double.NaN, 0))
                .withMessage("demandKw is NaN, but must be a finite number");
    }
}
