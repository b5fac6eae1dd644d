package org.jonaki.billing.rating;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Tariff;
import org.jonaki.model.site.TariffJson;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;

class CreditStatusTest {
    private static final Optional<Tariff.Prepaid> TERMS = TariffJson.read(
                    "{id: t, price: 1, prepaid: {warn_below: 50, grace: 12h, lifeline: [fans]}}")
            .prepaid();
    private static final List<Id> CATEGORIES = Stream.of("water", "critical", "lighting", "fans", "tv")
            .map(Id::new)
            .toList();

    private CreditStatus status = CreditStatus.GOOD;

    @Test
    void warnsThenWaitsOutTheGraceAndTheNightThenLeavesALifelineUntilPaid() {
        assertThat(at("01T08:00", 5_000)).isEqualTo("good");
        assertThat(at("01T09:00", 4_999)).isEqualTo("low");
        assertThat(at("01T10:00", 0)).isEqualTo("grace");
        assertThat(at("01T15:59", -10)).isEqualTo("grace");
        assertThat(at("01T22:00", -20)).as("the grace is over, but it is night").isEqualTo("grace");
        assertThat(at("02T08:59", -30)).isEqualTo("grace");
        assertThat(status.toCredit(TERMS, CATEGORIES)).isEqualTo(new Credit(true, Set.of()));
        assertThat(at("02T09:00", -30)).isEqualTo("lifeline");
        assertThat(status.toCredit(TERMS, CATEGORIES).barred()).containsExactly(new Id("tv"));
        assertThat(at("02T23:00", -1)).isEqualTo("lifeline");
        assertThat(at("02T23:01", 1)).isEqualTo("low");
    }

    @Test
    void aClockThatIsPutRightDoesNotUseTheGraceUp() {
        status = new CreditStatus(CreditStatus.Stage.GRACE, Optional.of(Instant.EPOCH));

        assertThat(at("01T10:00", 0)).isEqualTo("grace");
    }

    @Test
    void aPostpaidAccountIsNeverCutBack() {
        assertThat(new CreditStatus(CreditStatus.Stage.LIFELINE, Optional.of(Instant.EPOCH))
                        .next(
                                -99_999,
                                Optional.empty(),
                                BillingCurrency.of("BDT"),
                                ZonedDateTime.parse("2026-04-01T12:00Z")))
                .isEqualTo(CreditStatus.GOOD);
    }

    private String at(String dayAndTime, long creditMinor) {
        status = status.next(
                creditMinor,
                TERMS,
                BillingCurrency.of("BDT"),
                LocalDateTime.parse("2026-04-" + dayAndTime).atZone(ZoneId.of("Asia/Dhaka")));
        return Spelling.word(status.stage());
    }
}
