package org.jonaki.simulator.wire;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.register.Practice;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Sabotage.Mishap;

/** A running village, and the troubles that a visitor may bring on it. Each strikes the first part of its kind. */
public final class Playground implements Practice {
    private static final double UNDER_CLOUD = 0.1;

    private final WiredVillage village;
    private final Map<Mishap, Boolean> mishaps = new EnumMap<>(Mishap.class);

    public Playground(WiredVillage village) {
        this.village = village;
        Site site = village.look(Plant::site);
        Stream.of(Mishap.values())
                .filter(mishap -> !targets(mishap, site).isEmpty())
                .forEach(mishap -> mishaps.put(mishap, false));
    }

    @Override
    public void plugIn(JoinCode code) {
        village.plugIn(code);
    }

    @Override
    public synchronized Map<Mishap, Boolean> mishaps() {
        return new EnumMap<>(mishaps);
    }

    @Override
    public synchronized void set(Mishap mishap, boolean present) {
        if (!mishaps.containsKey(mishap)) {
            throw Refusal.conflict("this site has nothing that " + Spelling.word(mishap) + " could strike");
        }
        village.touch(plant -> {
            switch (mishap) {
                case CLOUD -> plant.home().scaleSun(present ? UNDER_CLOUD : 1);
                case LOW_BATTERY -> drain(plant, present);
                case GENSET_TRIP -> trip(plant.sources(Engine.class).get(0), present);
                case LINE_FAULT -> fault(plant, plant.site().feeders().get(0).id(), present);
            }
        });
        mishaps.put(mishap, present && mishap != Mishap.LOW_BATTERY);
    }

    private static List<?> targets(Mishap mishap, Site site) {
        return switch (mishap) {
            case CLOUD -> site.sources(Pv.class);
            case LOW_BATTERY -> site.sources(Battery.class);
            case GENSET_TRIP -> site.sources(Genset.class);
            case LINE_FAULT -> site.feeders();
        };
    }

    /** To just above its floor, which leaves a genset the time to start. */
    private static void drain(Plant plant, boolean present) {
        if (present) {
            plant.site()
                    .sources(Battery.class)
                    .forEach(battery ->
                            plant.source(battery.id(), BatteryBank.class).setSoc(Math.min(1, battery.minSoc() + 0.02)));
        }
    }

    private static void trip(Engine engine, boolean present) {
        if (present) {
            engine.trip();
        } else {
            engine.reset();
        }
    }

    /** A breaker with a motor is left to the controller and the operator, and any other is closed by hand. */
    private static void fault(Plant plant, Id feeder, boolean present) {
        plant.line(feeder).setShorted(present);
        if (!present && plant.motor(feeder).isEmpty()) {
            plant.line(feeder).close();
        }
    }
}
