package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Battery;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;

/** No command takes a source past its rating, or a battery past its charge limits. */
final class RatingsRule implements Rule {
    /** A limit outlives the controller's sight of the plant by a lease and a revert timer. */
    private static final Duration AFTERMATH = Duration.ofMinutes(2);

    private static final double PAST_RATING = 1.02;
    private static final double IDLE = 0.001;
    private static final double FULL = 0.995;

    /** Half-way from the floor to the inverter's own cut-off, as a share of the floor. */
    private static final double TOO_DEEP = 0.75;

    private final Troubles troubles;
    private final Battery battery;
    private final BatteryBank bank;
    private final List<Engine> engines;
    private final Patience patience = new Patience(Duration.ofSeconds(30));

    RatingsRule(Battery battery, Plant plant, Troubles troubles) {
        this.troubles = troubles;
        this.battery = battery;
        this.bank = plant.source(battery.id(), BatteryBank.class);
        this.engines = plant.sources(Engine.class);
    }

    @Override
    public int number() {
        return 5;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        return patience.outlasted(complaint(rig).filter(text -> isInHand(rig)), rig.now());
    }

    private Optional<String> complaint(Rig rig) {
        boolean madeToCharge = bank.limitKw() < 0 && bank.kw() < 0;
        if (madeToCharge && engines.stream().anyMatch(engine -> engine.kw() > PAST_RATING * engine.ratedKw())) {
            return Optional.of(battery.id() + " is made to charge from a genset that is past its rating");
        }
        if (bank.limitKw() < 0 && bank.soc() > FULL) {
            return Optional.of(battery.id() + " is full, and told to charge");
        }
        if (bank.kw() > IDLE * bank.ratedKw() && bank.soc() < TOO_DEEP * battery.minSoc() && aSheddableLoadIsOn(rig)) {
            return Optional.of(battery.id() + " is drained far below its floor, with loads on that could be shed");
        }
        return Optional.empty();
    }

    private boolean aSheddableLoadIsOn(Rig rig) {
        Id first = rig.plant().site().categoryIds().get(0);
        return rig.plant().site().cpus().stream()
                .filter(cpu -> !troubles.hid(cpu.id(), AFTERMATH, rig.now()))
                .anyMatch(cpu -> cpu.categories().stream()
                        .anyMatch(category -> !category.equals(first)
                                && rig.plant().premises(cpu.id()).isSwitchedOn(category)));
    }

    private boolean isInHand(Rig rig) {
        return rig.plant().site().cpus().stream()
                .filter(cpu -> !cpu.sources().isEmpty())
                .noneMatch(cpu -> troubles.hid(cpu.id(), AFTERMATH, rig.now()));
    }
}
