package org.jonaki.billing.rating;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;

/**
 * The state of a prepaid account's credit.
 *
 * @param emptySince when the credit ran out; present only in the last two stages
 */
public record CreditStatus(Stage stage, Optional<Instant> emptySince) {
    public static final CreditStatus GOOD = new CreditStatus(Stage.GOOD, Optional.empty());

    private static final Id CRITICAL = new Id("critical");
    private static final Id LIGHTING = new Id("lighting");

    /** A grace period that began this long ago, or in the future, was timed by a wrong clock and begins again. */
    private static final Duration MAX_GRACE_AGE = Duration.ofDays(60);

    /** The worst comes last. */
    public enum Stage {
        GOOD,
        LOW,
        /** The credit has run out, but all loads are still on. */
        GRACE,
        LIFELINE
    }

    /** {@code terms} are empty for a postpaid account, which is never cut back. */
    public CreditStatus next(
            long creditMinor, Optional<Tariff.Prepaid> terms, BillingCurrency currency, ZonedDateTime now) {
        if (terms.isEmpty()) {
            return GOOD;
        }
        if (creditMinor > 0) {
            boolean low = creditMinor < currency.toMinor(terms.get().warnBelow());
            return low ? new CreditStatus(Stage.LOW, Optional.empty()) : GOOD;
        }
        if (stage == Stage.LIFELINE) {
            return this;
        }
        Instant time = now.toInstant();
        Instant began = emptySince
                .filter(then -> !then.isAfter(time) && then.isAfter(time.minus(MAX_GRACE_AGE)))
                .orElse(time);
        boolean due = !time.isBefore(began.plus(terms.get().grace()))
                && terms.get().cutHours().contains(now.toLocalDateTime());
        return new CreditStatus(due ? Stage.LIFELINE : Stage.GRACE, Optional.of(began));
    }

    /** For the customer's CPU. Lights, the site's first category and any that is called critical are never barred. */
    public Credit toCredit(Optional<Tariff.Prepaid> terms, List<Id> categories) {
        Stream<Id> barred = categories.stream()
                .skip(1)
                .filter(category -> stage == Stage.LIFELINE && !category.equals(CRITICAL) && !category.equals(LIGHTING))
                .filter(category -> terms.isPresent() && !terms.get().lifeline().contains(category));
        return new Credit(stage != Stage.GOOD, barred.collect(Collectors.toSet()));
    }
}
