package org.jonaki.model.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code feeders}. Each begins at one listed before it, so they cannot form a ring. */
final class FeederReader {
    private static final int MAX_FEEDERS = 500;

    /** About those of a 50 mm² aluminium conductor on poles. */
    private static final double OHM_PER_KM = 0.6;

    private static final double REACTANCE_OHM_PER_KM = 0.3;
    private static final Range PER_KM = Range.between(0, 50);

    private final List<String> earlier = new ArrayList<>();

    List<Feeder> read(YamlField list) {
        return list.uniqueItems(MAX_FEEDERS, item -> feeder(item.section()), Feeder::id);
    }

    private Feeder feeder(YamlSection entry) {
        Id id = entry.allow("id, from, phases, length_m, ohm_per_km, reactance_ohm_per_km, breaker_a")
                .required("id")
                .as(Id::new);
        YamlSection feeder = entry.describedAs("feeder \"" + id + "\"");
        Optional<Id> from = feeder.optional("from").map(this::earlierFeeder);
        earlier.add(id.text());
        return line(id, from, feeder);
    }

    static Feeder line(Id id, Optional<Id> from, YamlSection feeder) {
        int phases = feeder.optional("phases")
                .map(field -> Integer.parseInt(field.oneOf(List.of("1", "3"))))
                .orElse(3);
        double conductorKm =
                feeder.required("length_m").number(Range.between(0, 100_000)) / 1000 * (phases == 1 ? 2 : 1);
        double resistanceOhm = conductorKm * feeder.number("ohm_per_km", PER_KM, OHM_PER_KM);
        double reactanceOhm = conductorKm * feeder.number("reactance_ohm_per_km", PER_KM, REACTANCE_OHM_PER_KM);
        return new Feeder(
                id, from, phases, resistanceOhm, reactanceOhm, feeder.number("breaker_a", Range.POSITIVE, 63));
    }

    private Id earlierFeeder(YamlField from) {
        if (!earlier.contains(from.text())) {
            throw from.problem("is " + BadInputException.quote(from.text())
                    + ", but must be a feeder listed above this one. Leave it out for the main bus.");
        }
        return new Id(from.text());
    }
}
