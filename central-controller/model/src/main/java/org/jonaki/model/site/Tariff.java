package org.jonaki.model.site;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.Range;
import org.jonaki.protocol.Id;

/**
 * What a customer pays and is paid, from one day on. Prices are in the site's currency, exactly as they were written.
 *
 * @param from empty if it has no date of effect
 * @param price of a kWh outside the periods, or past the last block
 */
public record Tariff(
        Id id,
        Optional<LocalDate> from,
        BigDecimal price,
        List<Period> periods,
        List<Block> blocks,
        Generation generation,
        Charges charges,
        Optional<Prepaid> prepaid) {
    /** Hours with prices of their own. */
    public record Period(Hours hours, BigDecimal price, BigDecimal generationPrice) {}

    /** The price of a month's energy up to this much. */
    public record Block(long upToWh, BigDecimal price) {}

    /** With {@code gross}, all that is generated is bought and all that is used is sold. Otherwise only what crosses the line is. */
    public record Generation(boolean gross, BigDecimal price) {}

    /** {@code fixed} is for each month, {@code demand} for each kW of a month's highest interval, and {@code connection} once. */
    public record Charges(BigDecimal fixed, BigDecimal demand, BigDecimal connection) {
        public static final Charges NONE = new Charges(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    }

    /**
     * What happens as credit runs out.
     *
     * @param lifeline the categories that stay on
     * @param cutHours when the others may be switched off
     */
    public record Prepaid(BigDecimal warnBelow, Duration grace, List<Id> lifeline, Hours cutHours) {
        /** The hours in which no customer is switched off. */
        public static final Hours NIGHT = Hours.parse("18:00-06:00");
    }

    /** For a grid or a neighbour, which buys what the village exports and sells what it imports. */
    static Tariff ofLine(Id id, Grid.Prices prices, List<Grid.Period> periods) {
        List<Period> timed = periods.stream()
                .filter(one -> !one.hours().equals(Hours.NEVER))
                .map(one -> new Period(
                        one.hours(),
                        exact(one.prices().exportPerKwh()),
                        exact(one.prices().importPerKwh())))
                .toList();
        var generation = new Generation(false, exact(prices.importPerKwh()));
        BigDecimal price = exact(prices.exportPerKwh());
        return new Tariff(id, Optional.empty(), price, timed, List.of(), generation, Charges.NONE, Optional.empty());
    }

    public Tariff startingOn(Optional<LocalDate> day) {
        return new Tariff(id, day, price, periods, blocks, generation, charges, prepaid);
    }

    public boolean hasTheTermsOf(Tariff other) {
        return startingOn(other.from).equals(other);
    }

    /** The decimal that a person wrote, with no trailing zeros, so that equal prices compare as equal. */
    static BigDecimal exact(double price) {
        return new BigDecimal(Range.plain(price));
    }
}
