package org.jonaki.server.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;
import org.jonaki.server.i18n.Localizer;

/** Every version of every tariff that the books go by. */
public record TariffsView(ConsolePage page) {
    /** {@code since} is empty for one with no date of effect. */
    public record Card(Id id, String since, List<LabelledValue> terms) {}

    public List<Card> cards() {
        Localizer i18n = page.i18n();
        return page.books().terms().tariffs().versions().stream()
                .map(tariff -> new Card(
                        tariff.id(),
                        tariff.from()
                                .filter(day -> day.getYear() > 1970)
                                .map(day -> i18n.text("tariff.from", i18n.format("day", day)))
                                .orElse(""),
                        terms(tariff, i18n)))
                .toList();
    }

    private static List<LabelledValue> terms(Tariff tariff, Localizer i18n) {
        var terms = new ArrayList<LabelledValue>();
        tariff.blocks()
                .forEach(block -> terms.add(perKwh(
                        i18n.text("tariff.block", i18n.quantity((double) block.upToWh() / 1_000, 0, "kwh")),
                        block.price(),
                        i18n)));
        tariff.periods()
                .forEach(period -> terms.add(
                        perKwh(i18n.digits(String.join(", ", period.hours().spans())), period.price(), i18n)));
        terms.add(perKwh(i18n.text(terms.isEmpty() ? "tariff.energy" : "tariff.otherwise"), tariff.price(), i18n));
        if (tariff.generation().price().signum() != 0) {
            terms.add(perKwh(
                    i18n.text(tariff.generation().gross() ? "tariff.gross" : "tariff.net"),
                    tariff.generation().price(),
                    i18n));
        }
        Tariff.Charges charges = tariff.charges();
        Stream.of(
                        Map.entry("fixed", charges.fixed()),
                        Map.entry("demand", charges.demand()),
                        Map.entry("connection", charges.connection()))
                .filter(charge -> charge.getValue().signum() > 0)
                .forEach(charge -> terms.add(
                        new LabelledValue(i18n.text("tariff." + charge.getKey()), i18n.price(charge.getValue()))));
        tariff.prepaid().ifPresent(prepaid -> {
            terms.add(new LabelledValue(i18n.text("tariff.warn"), i18n.price(prepaid.warnBelow())));
            terms.add(new LabelledValue(i18n.text("tariff.grace"), i18n.duration(prepaid.grace())));
        });
        return terms;
    }

    private static LabelledValue perKwh(String label, BigDecimal price, Localizer i18n) {
        return new LabelledValue(label, i18n.text("tariff.per-kwh", i18n.price(price)));
    }
}
