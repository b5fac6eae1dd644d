package org.jonaki.model.site;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code tariffs}. docs/tariffs.md lists the keys. */
final class TariffReader {
    /** The accounts and tariffs of grids and ties have ids that begin with this. */
    static final String LINE_ID_PREFIX = "line-";

    private static final int MAX_TARIFFS = 200;
    private static final int MAX_PERIODS_OR_BLOCKS = 48;
    private static final Range PRICE = Range.between(0, 100_000);
    private static final Range AMOUNT = Range.between(0, 1e9);

    private TariffReader() {}

    static List<Tariff> read(YamlField list, List<Category> categories) {
        List<String> names =
                categories.stream().map(category -> category.id().text()).toList();
        var tariffs = new ArrayList<Tariff>();
        for (YamlField item : list.items()) {
            Tariff tariff = tariff(item.section(), PRICE, field -> new Id(field.oneOf(names)));
            if (tariff.id().text().startsWith(LINE_ID_PREFIX) || tariffs.size() == MAX_TARIFFS) {
                throw item.problem("has an id that begins with " + LINE_ID_PREFIX
                        + ", which is kept for grids and ties, or is past the limit of " + MAX_TARIFFS);
            }
            if (tariffs.stream()
                    .anyMatch(other ->
                            other.id().equals(tariff.id()) && other.from().equals(tariff.from()))) {
                throw item.problem("repeats the id \"" + tariff.id() + "\". Give each version its own date, as from.");
            }
            tariffs.add(tariff);
        }
        return tariffs;
    }

    static Tariff tariff(YamlSection entry, Range prices, Function<YamlField, Id> category) {
        entry.allow("""
                id, from, price, periods, blocks, generation, fixed_charge, demand_charge, connection_fee, prepaid""");
        Id id = entry.required("id").as(Id::new);
        YamlSection tariff = entry.describedAs("tariff \"" + id + "\"");
        YamlSection generation = tariff.section("generation").allow("metering, price");
        BigDecimal generationPrice = amount(generation, "price", prices);
        if (tariff.optional("periods").isPresent() && tariff.optional("blocks").isPresent()) {
            throw tariff.problem("give periods or blocks, not both");
        }
        return new Tariff(
                id,
                tariff.optional("from").map(field -> field.as(TariffReader::date)),
                Tariff.exact(tariff.required("price").number(prices)),
                periods(tariff, generationPrice, prices),
                blocks(tariff),
                new Tariff.Generation(
                        tariff.optional("generation").isPresent() && isGross(generation), generationPrice),
                new Tariff.Charges(
                        amount(tariff, "fixed_charge", AMOUNT),
                        amount(tariff, "demand_charge", PRICE),
                        amount(tariff, "connection_fee", AMOUNT)),
                tariff.optional("prepaid").map(field -> prepaid(field.section(), category)));
    }

    private static boolean isGross(YamlSection generation) {
        return generation.required("metering").oneOf(List.of("gross", "net")).equals("gross");
    }

    private static List<Tariff.Period> periods(YamlSection tariff, BigDecimal generationPrice, Range prices) {
        var periods = new ArrayList<Tariff.Period>();
        for (YamlField item : boundedItems(tariff, "periods")) {
            YamlSection period = item.section().allow("hours, price, generation_price");
            Hours hours = hours(period.required("hours"));
            if (periods.stream().anyMatch(other -> other.hours().overlaps(hours))) {
                throw period.required("hours").problem("overlap those of an earlier period");
            }
            periods.add(new Tariff.Period(
                    hours,
                    Tariff.exact(period.required("price").number(prices)),
                    period.optional("generation_price")
                            .map(field -> Tariff.exact(field.number(prices)))
                            .orElse(generationPrice)));
        }
        return List.copyOf(periods);
    }

    private static List<Tariff.Block> blocks(YamlSection tariff) {
        var blocks = new ArrayList<Tariff.Block>();
        for (YamlField item : boundedItems(tariff, "blocks")) {
            YamlSection block = item.section().allow("up_to_kwh, price");
            long wh = Math.round(1_000 * block.required("up_to_kwh").number(Range.between(0.001, 1e9)));
            if (blocks.stream().anyMatch(lower -> lower.upToWh() >= wh)) {
                throw block.required("up_to_kwh").problem("must be above that of the block before");
            }
            blocks.add(new Tariff.Block(wh, Tariff.exact(block.required("price").number(PRICE))));
        }
        return List.copyOf(blocks);
    }

    private static Tariff.Prepaid prepaid(YamlSection prepaid, Function<YamlField, Id> category) {
        prepaid.allow("warn_below, grace, lifeline, cut_hours");
        Hours cutHours = prepaid.optional("cut_hours").map(TariffReader::hours).orElse(Hours.parse("09:00-16:00"));
        if (cutHours.overlaps(Tariff.Prepaid.NIGHT)) {
            throw prepaid.required("cut_hours")
                    .problem("must lie between 06:00 and 18:00, since nobody is cut back at night");
        }
        return new Tariff.Prepaid(
                amount(prepaid, "warn_below", AMOUNT),
                prepaid.duration("grace", "0s", "31d", Duration.ofHours(24)).truncatedTo(ChronoUnit.MINUTES),
                prepaid.items("lifeline").stream().map(category).toList(),
                cutHours);
    }

    private static List<YamlField> boundedItems(YamlSection tariff, String key) {
        if (tariff.items(key).size() > MAX_PERIODS_OR_BLOCKS) {
            throw tariff.required(key).problem("has more than " + MAX_PERIODS_OR_BLOCKS + ", which is the limit");
        }
        return tariff.items(key);
    }

    private static Hours hours(YamlField field) {
        return field.oneOrMore().stream()
                .map(span -> span.as(Hours::parse))
                .reduce(Hours::or)
                .orElseThrow(() -> field.problem("is empty"));
    }

    private static BigDecimal amount(YamlSection section, String key, Range range) {
        return Tariff.exact(section.number(key, range, 0));
    }

    private static LocalDate date(String text) {
        try {
            if (text.matches("2\\d{3}-.*|19[7-9]\\d-.*")) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("there is no such day", e);
        }
        throw new IllegalArgumentException("must be a date such as 2027-01-31");
    }
}
