package org.jonaki.model.site;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** A tariff as JSON with the site file's keys, in which form it is stored and served. */
public final class TariffJson {
    /** A grid's prices are not held to a customer's limits. */
    private static final Range ANY = Range.between(-1e12, 1e12);

    private TariffJson() {}

    public static Tariff read(String text) {
        return TariffReader.tariff(
                YamlSection.parse(new TextFile("a stored tariff", text)), ANY, field -> field.as(Id::new));
    }

    public static ObjectNode write(Tariff tariff) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", tariff.id().text())
                .put("from", tariff.from().map(LocalDate::toString).orElse(null));
        json.put("price", tariff.price().toPlainString());
        for (Tariff.Period period : tariff.periods()) {
            ObjectNode one = json.withArrayProperty("periods")
                    .addObject()
                    .put("price", period.price().toPlainString())
                    .put("generation_price", period.generationPrice().toPlainString());
            period.hours().spans().forEach(one.putArray("hours")::add);
        }
        tariff.blocks()
                .forEach(block -> json.withArrayProperty("blocks")
                        .addObject()
                        .put("up_to_kwh", BigDecimal.valueOf(block.upToWh(), 3).toPlainString())
                        .put("price", block.price().toPlainString()));
        json.putObject("generation")
                .put("metering", tariff.generation().gross() ? "gross" : "net")
                .put("price", tariff.generation().price().toPlainString());
        json.put("fixed_charge", tariff.charges().fixed().toPlainString())
                .put("demand_charge", tariff.charges().demand().toPlainString())
                .put("connection_fee", tariff.charges().connection().toPlainString());
        tariff.prepaid().ifPresent(prepaid -> {
            ObjectNode terms = json.putObject("prepaid")
                    .put("warn_below", prepaid.warnBelow().toPlainString())
                    .put("grace", prepaid.grace().toMinutes() + "min");
            prepaid.lifeline().stream().map(Id::text).forEach(terms.putArray("lifeline")::add);
            prepaid.cutHours().spans().forEach(terms.putArray("cut_hours")::add);
        });
        return json;
    }
}
