package org.jonaki.model.site;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/**
 * A genset whose heat is used.
 *
 * @param heatPerKwh the heat that comes with each kWh of electricity
 * @param demand when heat is wanted, and how much; none outside these hours
 */
public record Chp(Track track, double heatPerKwh, List<Spell> demand) {
    public Chp {
        demand = List.copyOf(demand);
    }

    /** Which demand its output follows. */
    public enum Track {
        ELECTRIC,
        THERMAL
    }

    public record Spell(Hours hours, double kw) {}

    public double heatKwAt(Instant time, ZoneId zone) {
        return demand.stream()
                .filter(spell -> spell.hours().contains(time, zone))
                .mapToDouble(Spell::kw)
                .sum();
    }
}
