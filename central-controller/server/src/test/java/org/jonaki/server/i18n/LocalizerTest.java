package org.jonaki.server.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalizerTest {
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-03-02T23:00+06:00[Asia/Dhaka]");

    private final Localizer english = new Localizer(Language.ENGLISH, NOW, BillingCurrency.of("BDT"));
    private final Localizer bangla = new Localizer(Language.choose("bn", ""), NOW, BillingCurrency.of("BDT"));

    @Test
    void timesAreOnTheVillagesClockAndNoLongerThanNeeded() {
        assertThat(english.time(Instant.parse("2026-03-02T17:59:00Z"))).isEqualTo("23:59");
        assertThat(english.time(Instant.parse("2026-03-02T18:00:00Z"))).isEqualTo("Tue 00:00");
        assertThat(english.time(Instant.parse("2026-02-01T06:00:00Z"))).isEqualTo("1 Feb 12:00");
        assertThat(bangla.time(Instant.parse("2026-03-02T13:45:00Z"))).isEqualTo("১৯:৪৫");
    }

    @Test
    void moneyIsExactAndGroupedAsTheLanguageDoes() {
        assertThat(english.money(123_456_789)).isEqualTo("৳1,234,567.89");
        assertThat(bangla.money(123_456_789)).contains("১২,৩৪,৫৬৭.৮৯");
        assertThat(new Localizer(Language.ENGLISH, NOW, BillingCurrency.of("JPY")).money(500))
                .isEqualTo("¥500");
        assertThat(new Localizer(Language.ENGLISH, NOW, BillingCurrency.of("USD")).price(new BigDecimal("0.125")))
                .isEqualTo("$0.125");
    }

    @Test
    void whatIsNotKnownIsNoZeroAndAZeroHasNoSign() {
        assertThat(english.kw(OptionalDouble.empty())).isEqualTo("–");
        assertThat(english.kw(OptionalDouble.of(-0.001))).isEqualTo("0.0\u00a0kW");
    }

    @Test
    void translatesTextsWithinTexts() {
        CodedText reason = CodedText.of(
                "common.both",
                CodedText.of(
                        "dispatch.on-until",
                        List.of("genset", "b2"),
                        CodedText.of("dispatch.tuesday", "06:30"),
                        CodedText.of("dispatch.reserve")),
                CodedText.of(
                        "dispatch.shedding", List.of("tv", "heavy"), CodedText.of("dispatch.fuel-would-not-last")));

        assertThat(bangla.text(reason))
                .isEqualTo(
                        "জেনারেটর এবং b2 মঙ্গল ০৬:৩০ পর্যন্ত চালু: বাড়তি ক্ষমতা হাতে রাখতে; টিভি এবং ভারী লোড বন্ধ রাখা হচ্ছে: নইলে জ্বালানিতে কুলাবে না");
    }

    @Test
    void leavesAPersonsTextAndAnUnknownSentenceAsTheyAre() {
        assertThat(bangla.text(
                        CodedText.of("billing.with-note", CodedText.of("billing.payment"), "{0} $1 \\ heavy 12")))
                .isEqualTo("জমা: {0} $1 \\ heavy 12");
        assertThat(english.text("alarms.seen-by", "o'{1}")).isEqualTo("Seen by o'{1}");
        assertThat(bangla.text(CodedText.verbatim("genset on: for a new reason")))
                .isEqualTo("Genset on: for a new reason");
    }

    @ParameterizedTest
    @ValueSource(strings = {"el-espino", "ouessant"})
    void translatesEveryReasonOfAMeasuredFortnight(String place) {
        Site site = SiteFile.read(Needs.shared("sites/" + place + ".yaml"));
        Series year = SeriesFile.read(Needs.shared("data/" + place + "-2016.csv"), site.timezone());
        var fortnight = new Series(
                year.time(0),
                year.step(),
                Arrays.copyOf(year.values(Column.LOAD), 336),
                Arrays.copyOf(year.values(Column.PV), 336));
        var reasons = new HashSet<CodedText>();
        for (Strategy strategy : List.of(Strategy.LOAD_FOLLOWING, Strategy.CYCLE_CHARGING, Strategy.PREDICTIVE)) {
            new Backtest(site, fortnight)
                    .run(strategy, step -> reasons.add(step.decision().explanation()), done -> {});
        }

        assertThat(reasons)
                .hasSizeGreaterThan(5)
                .allSatisfy(reason -> assertThat(bangla.text(reason)).doesNotContainPattern("[a-z] [a-z]"));
    }
}
