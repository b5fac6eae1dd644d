package org.jonaki.simulator.realtime;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;

/** The faults that a visitor can inject into the demo. Each affects the first part of its kind. */
public final class DemoFaultInjector implements DemoControls {
    private static final double SUN_UNDER_CLOUD = 0.1;

    private final RealTimeVillage village;
    private final Map<Disturbance, Boolean> active = new EnumMap<>(Disturbance.class);

    public DemoFaultInjector(RealTimeVillage village) {
        this.village = village;
        Site site = village.read(SimulatedPlant::site);
        Stream.of(Disturbance.values())
                .filter(fault -> !targets(fault, site).isEmpty())
                .forEach(fault -> active.put(fault, false));
    }

    @Override
    public void plugIn(JoinCode code) {
        village.plugIn(code);
    }

    @Override
    public synchronized Map<Disturbance, Boolean> disturbances() {
        return new EnumMap<>(active);
    }

    @Override
    public synchronized void set(Disturbance fault, boolean present) {
        if (!active.containsKey(fault)) {
            throw RefusalException.conflict("api.demo-no-target", fault);
        }
        village.change(plant -> {
            switch (fault) {
                case CLOUD -> plant.firstMicrogrid().scaleSun(present ? SUN_UNDER_CLOUD : 1);
                case LOW_BATTERY -> drain(plant, present);
                case GENSET_TRIP -> trip(plant.sources(SimulatedGenset.class).get(0), present);
                case LINE_FAULT ->
                    shortCircuit(plant, plant.site().feeders().get(0).id(), present);
            }
        });
        active.put(fault, present && fault != Disturbance.LOW_BATTERY);
    }

    private static List<?> targets(Disturbance fault, Site site) {
        return switch (fault) {
            case CLOUD -> site.curtailables();
            case LOW_BATTERY -> site.storage();
            case GENSET_TRIP -> site.dispatchables();
            case LINE_FAULT -> site.feeders();
        };
    }

    /** To just above its floor, which leaves a genset the time to start. */
    private static void drain(SimulatedPlant plant, boolean present) {
        if (present) {
            for (EnergyStorage battery : plant.site().storage()) {
                plant.source(battery.id(), SimulatedBattery.class).setSoc(Math.min(1, battery.minSoc() + 0.02));
            }
        }
    }

    private static void trip(SimulatedGenset genset, boolean present) {
        if (present) {
            genset.trip();
        } else {
            genset.reset();
        }
    }

    /** A breaker with a motor is left to the controller and the operator, and any other is closed by hand. */
    private static void shortCircuit(SimulatedPlant plant, Id feeder, boolean present) {
        plant.line(feeder).setShorted(present);
        if (!present && plant.motor(feeder).isEmpty()) {
            plant.line(feeder).close();
        }
    }
}
