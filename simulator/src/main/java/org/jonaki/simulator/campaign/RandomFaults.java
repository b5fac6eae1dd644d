package org.jonaki.simulator.campaign;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.EventTarget;

/** Writes a scenario's events: single faults at random, and combinations that chance alone would seldom give. */
final class RandomFaults {
    /** Closing out of step is the violation itself, so only a scenario that means to break that rule does it. */
    static final List<EventKind> KINDS = Stream.of(EventKind.values())
            .filter(kind -> kind != EventKind.FORCE_CLOSE)
            .toList();

    private static final List<EventKind> BACKGROUND_FAULTS = List.of(
            EventKind.DOUBLE_MESSAGES,
            EventKind.REORDER_MESSAGES,
            EventKind.DELAY_MESSAGES,
            EventKind.LOSE_MESSAGES,
            EventKind.PLANNING_FAILS);
    private static final int LAST_START_S = 1_200;
    private static final int LONGEST_S = 600;
    /** Long enough for a failed start and the longest rest. */
    private static final int RESET_EVERY_S = 360;
    /** More than the checker allows. */
    private static final int RESETS = 8;

    private final RandomChoices random;
    private final Site site;
    private final StringBuilder yaml = new StringBuilder();
    private int endS;

    RandomFaults(RandomChoices random, Site site) {
        this.random = random;
        this.site = site;
    }

    String yaml() {
        return yaml.toString();
    }

    /** When the last of them is over. */
    int endS() {
        return endS;
    }

    void addSingleFaults() {
        List<EventKind> kinds = KINDS.stream()
                .filter(kind -> kind.target().isOptional() || !targets(kind).isEmpty())
                .toList();
        for (int count = random.between(3, 10); count > 0; count--) {
            EventKind kind = random.oneOf(kinds);
            int lengthS = random.between(1, random.oneOf(List.of(10, 90, LONGEST_S)));
            add(random.between(0, LAST_START_S), lengthS, kind, target(kind), amount(kind));
        }
    }

    /** Old commands do harm only when the new ones differ, so loads must go and return while messages misbehave. */
    void addShortageUnderAFault() {
        int atS = random.between(0, LAST_START_S);
        for (int count = 0; count < 2; count++) {
            EventKind kind = random.oneOf(BACKGROUND_FAULTS);
            add(atS, LONGEST_S, kind, Optional.empty(), amount(kind));
        }
        addEnergyShortage(atS + 60, 180);
        EventTarget.GENSET.choices(site).forEach(id -> add(atS + 60, 180, EventKind.TRIP, id));
    }

    /** They fail again after each reset, until a technician repairs them and clears their lock-outs. */
    void addGensetsThatNeverStart() {
        addEnergyShortage(0, RESETS * RESET_EVERY_S);
        for (Id genset : EventTarget.GENSET.choices(site)) {
            for (int n = 0; n < RESETS; n++) {
                add(n * RESET_EVERY_S, RESET_EVERY_S - 1, EventKind.FAIL_TO_START, genset);
            }
            add(RESETS * RESET_EVERY_S, 30, EventKind.OUT_OF_AUTO, genset);
        }
    }

    /** Contactors open and close only when a line dies or a house is at fault. */
    void addBlackoutAndShortCircuit() {
        int atS = random.between(0, LAST_START_S / 2);
        int lengthS = random.between(5, 120);
        EventTarget.GRID.choices(site).forEach(id -> add(atS, lengthS, EventKind.GRID_DOWN, id));
        site.withoutBackups().sources().stream()
                .filter(Source::canForm)
                .forEach(source -> add(atS, lengthS, EventKind.TRIP, source.id()));
        List<Id> withContactor = site.cpus().stream()
                .filter(cpu -> cpu.contactor().isPresent())
                .map(Cpu::id)
                .toList();
        if (!withContactor.isEmpty()) {
            int faultAtS = random.between(0, LAST_START_S);
            add(faultAtS, random.between(30, LONGEST_S), EventKind.SHORT_CIRCUIT, random.oneOf(withContactor));
        }
    }

    /** A fault that outlasts every reclose, a lock-out for its repair, and the loss of any grid. */
    void addFeederFaultAndLockOut() {
        int atS = random.between(0, LAST_START_S / 2);
        List<Id> motorised = site.feeders().stream()
                .map(Feeder::id)
                .filter(id -> site.switcherOf(id).isPresent())
                .toList();
        if (!motorised.isEmpty()) {
            Id feeder = random.oneOf(motorised);
            add(atS, random.between(20, LONGEST_S), EventKind.SHORT_CIRCUIT, feeder);
            add(atS + random.between(0, LONGEST_S), random.between(60, LONGEST_S), EventKind.LOCK_OUT, feeder);
        }
        for (Id grid : EventTarget.GRID.choices(site)) {
            add(random.between(0, LAST_START_S), random.between(5, LONGEST_S), EventKind.GRID_DOWN, grid);
        }
    }

    private void addEnergyShortage(int atS, int lengthS) {
        EventTarget.SITE.choices(site).forEach(id -> add(atS, lengthS, EventKind.SUN, Optional.of(id), Optional.of(0)));
        EventTarget.BATTERY
                .choices(site)
                .forEach(id -> add(atS, 0, EventKind.SET_SOC, Optional.of(id), Optional.of(0.2)));
    }

    private void add(int atS, int lengthS, EventKind kind, Id target) {
        add(atS, lengthS, kind, Optional.of(target), Optional.empty());
    }

    private void add(int atS, int lengthS, EventKind kind, Optional<Id> target, Optional<Number> amount) {
        yaml.append("  - {at: " + atS + "s, do: " + kind.word());
        target.ifPresent(id -> yaml.append(", target: " + id));
        amount.ifPresent(number -> yaml.append(", amount: " + number));
        yaml.append(kind.isInstant() ? "}\n" : ", for: " + lengthS + "s}\n");
        endS = Math.max(endS, atS + lengthS);
    }

    private Optional<Id> target(EventKind kind) {
        List<Id> targets = targets(kind);
        if (kind.target().isOptional() && (targets.isEmpty() || random.chance(0.5))) {
            return Optional.empty();
        }
        // The power house and its sources come first, and most can go wrong there.
        return Optional.of(
                random.oneOf(random.chance(0.5) ? targets : targets.subList(0, Math.min(3, targets.size()))));
    }

    private List<Id> targets(EventKind kind) {
        List<Id> sheddable = site.categoryIds().subList(1, site.categories().size());
        return kind == EventKind.STUCK_RELAYS
                ? site.cpus().stream()
                        .filter(cpu -> cpu.categories().stream().anyMatch(sheddable::contains))
                        .map(Cpu::id)
                        .toList()
                : kind.target().choices(site);
    }

    private Optional<Number> amount(EventKind kind) {
        List<Number> choices = switch (kind) {
            case LOAD -> List.of(0, 0.3, 1.5, 2, 4);
            case SUN -> List.of(0, 0.2, 1.3);
            case SET_SOC -> List.of(0.12, 0.19, 0.5, 1);
            case LYING -> List.of(-1, 0, 0.5, 2, 10);
            case LOSE_MESSAGES -> List.of(0.1, 0.5, 0.9);
            case DELAY_MESSAGES, REORDER_MESSAGES -> List.of(1, 4, 12, 45);
            case DOUBLE_MESSAGES -> List.of(2, 30, 300);
            case DETUNE -> List.of(-0.005, 0.005);
            case CLOCK_JUMP -> List.of(-490_000, -5, 1, 9_000);
            default -> List.of();
        };
        return choices.isEmpty() ? Optional.empty() : Optional.of(random.oneOf(choices));
    }
}
