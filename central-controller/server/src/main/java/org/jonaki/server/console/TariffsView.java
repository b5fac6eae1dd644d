package org.jonaki.server.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;
import org.jonaki.server.words.Words;

/** Every version of every tariff that the books go by. */
public record TariffsView(Page page) {
    /** {@code since} is empty for one with no date of effect. */
    public record Card(Id id, String since, List<Fact> terms) {}

    public List<Card> cards() {
        Words words = page.words();
        return page.books().terms().tariffs().versions().stream()
                .map(tariff -> new Card(
                        tariff.id(),
                        tariff.from()
                                .filter(day -> day.getYear() > 1970)
                                .map(day -> words.say("tariff.from", words.format("day", day)))
                                .orElse(""),
                        terms(tariff, words)))
                .toList();
    }

    private static List<Fact> terms(Tariff tariff, Words words) {
        var terms = new ArrayList<Fact>();
        tariff.blocks()
                .forEach(block -> terms.add(perKwh(
                        words.say("tariff.block", words.figure((double) block.upToWh() / 1_000, 0, "kwh")),
                        block.price(),
                        words)));
        tariff.periods()
                .forEach(period -> terms.add(
                        perKwh(words.digits(String.join(", ", period.hours().spans())), period.price(), words)));
        terms.add(perKwh(words.say(terms.isEmpty() ? "tariff.energy" : "tariff.otherwise"), tariff.price(), words));
        if (tariff.generation().price().signum() != 0) {
            terms.add(perKwh(
                    words.say(tariff.generation().gross() ? "tariff.gross" : "tariff.net"),
                    tariff.generation().price(),
                    words));
        }
        Tariff.Charges charges = tariff.charges();
        Stream.of(
                        Map.entry("fixed", charges.fixed()),
                        Map.entry("demand", charges.demand()),
                        Map.entry("connection", charges.connection()))
                .filter(charge -> charge.getValue().signum() > 0)
                .forEach(charge ->
                        terms.add(new Fact(words.say("tariff." + charge.getKey()), words.price(charge.getValue()))));
        tariff.prepaid().ifPresent(prepaid -> {
            terms.add(new Fact(words.say("tariff.warn"), words.price(prepaid.warnBelow())));
            terms.add(new Fact(words.say("tariff.grace"), words.span(prepaid.grace())));
        });
        return terms;
    }

    private static Fact perKwh(String label, BigDecimal price, Words words) {
        return new Fact(label, words.say("tariff.per-kwh", words.price(price)));
    }
}
