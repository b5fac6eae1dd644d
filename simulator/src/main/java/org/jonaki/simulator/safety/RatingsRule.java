package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Former;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;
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
    private final Site site;
    private final Source source;
    private final Former former;
    private final List<Id> powerHouses;
    private final List<BatteryBank> banks;
    private final Patience patience = new Patience(Duration.ofSeconds(30));
    private boolean tried;

    /** For one battery, genset or grid. */
    RatingsRule(Source source, Settlement village, Plant plant, Troubles troubles) {
        this.troubles = troubles;
        this.source = source;
        this.former = plant.source(source.id(), Former.class);
        this.site = village.site();
        Site shared = site.withoutBackups();
        this.powerHouses = shared.cpus().stream()
                .filter(cpu -> shared.sourcesAt(cpu).stream().anyMatch(one -> !(one instanceof Pv))
                        || !cpu.breakers().isEmpty())
                .map(Cpu::id)
                .toList();
        this.banks = village.sources(BatteryBank.class);
    }

    @Override
    public int number() {
        return 5;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        tried = tried || isInHand(rig);
        return patience.outlasted(
                overload(rig)
                        .or(() -> misuse(rig))
                        .filter(text -> isInHand(rig))
                        .map(text -> source.id() + text),
                rig.now());
    }

    private Optional<String> overload(Rig rig) {
        if (former.kw() <= PAST_RATING * source.ratedKw()) {
            return Optional.empty();
        }
        if (banks.stream().anyMatch(bank -> bank.limitKw() < 0 && bank.kw() < 0)) {
            return Optional.of(" is past its rating, while a battery is made to charge");
        }
        return aSheddableLoadIsOn(rig)
                ? Optional.of(" is past its rating, with loads on that could be shed")
                : Optional.empty();
    }

    private Optional<String> misuse(Rig rig) {
        if (!(former instanceof BatteryBank bank && source instanceof Battery battery)) {
            return Optional.empty();
        }
        if (bank.limitKw() < 0 && bank.soc() > FULL) {
            return Optional.of(" is full, and told to charge");
        }
        if (bank.kw() > IDLE * bank.ratedKw() && bank.soc() < TOO_DEEP * battery.minSoc() && aSheddableLoadIsOn(rig)) {
            return Optional.of(" is drained far below its floor, with loads on that could be shed");
        }
        return Optional.empty();
    }

    private boolean aSheddableLoadIsOn(Rig rig) {
        Id first = site.categoryIds().get(0);
        return site.cpus().stream()
                .filter(cpu -> rig.plant().isJoined(cpu.id()) && !troubles.hid(cpu.id(), AFTERMATH, rig.now()))
                .anyMatch(cpu -> cpu.categories().stream()
                        .anyMatch(category -> !category.equals(first)
                                && rig.plant().premises(cpu.id()).isSwitchedOn(category)));
    }

    private boolean isInHand(Rig rig) {
        return powerHouses.stream().noneMatch(cpu -> troubles.hid(cpu, AFTERMATH, rig.now()));
    }
}
