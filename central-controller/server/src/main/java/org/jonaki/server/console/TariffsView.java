package org.jonaki.server.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;

/** Every version of every tariff that billing uses. */
public final class TariffsView extends PageView {
    /** {@code since} is empty for one with no date of effect. */
    public record Card(Id id, String since, List<LabelledValue> terms) {}

    TariffsView(ConsolePage page) {
        super(page);
    }

    public List<Card> cards() {
        return page.billing().terms().tariffs().versions().stream()
                .map(tariff -> new Card(
                        tariff.id(),
                        tariff.from()
                                .filter(day -> day.getYear() > 1970)
                                .map(day -> i18n.text("tariff.from", i18n.format("day", day)))
                                .orElse(""),
                        terms(tariff)))
                .toList();
    }

    private List<LabelledValue> terms(Tariff tariff) {
        var terms = new ArrayList<LabelledValue>();
        for (var block : tariff.blocks()) {
            terms.add(perKwh(i18n.text("tariff.block", i18n.kwh((double) block.upToWh() / 1_000)), block.price()));
        }
        for (var period : tariff.periods()) {
            terms.add(perKwh(i18n.digits(String.join(", ", period.hours().spans())), period.price()));
        }
        terms.add(perKwh(i18n.text(terms.isEmpty() ? "tariff.energy" : "tariff.otherwise"), tariff.price()));
        var generation = tariff.generation();
        if (generation.price().signum() != 0) {
            terms.add(perKwh(i18n.text(generation.gross() ? "tariff.gross" : "tariff.net"), generation.price()));
        }
        terms.addAll(charge("tariff.fixed", tariff.charges().fixed()));
        terms.addAll(charge("tariff.demand", tariff.charges().demand()));
        terms.addAll(charge("tariff.connection", tariff.charges().connection()));
        tariff.prepaid().ifPresent(prepaid -> {
            terms.add(labelled("tariff.warn", i18n.price(prepaid.warnBelow())));
            terms.add(labelled("tariff.grace", i18n.duration(prepaid.grace())));
        });
        return terms;
    }

    private List<LabelledValue> charge(String labelKey, BigDecimal price) {
        return price.signum() > 0 ? List.of(labelled(labelKey, i18n.price(price))) : List.of();
    }

    private LabelledValue perKwh(String label, BigDecimal price) {
        return new LabelledValue(label, i18n.text("tariff.per-kwh", i18n.price(price)), "");
    }
}
