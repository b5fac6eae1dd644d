package org.jonaki.simulator.campaign;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.scenario.Happening;
import org.jonaki.simulator.scenario.Target;

/** Writes a scenario's events: single faults at random, and stories that chance alone would seldom tell. */
final class RandomFaults {
    /** Closing out of step is the violation itself, so only a scenario that means to break that rule does it. */
    static final List<Happening> KINDS = Stream.of(Happening.values())
            .filter(kind -> kind != Happening.FORCE_CLOSE)
            .toList();

    private static final List<Happening> BACKDROPS = List.of(
            Happening.DOUBLE_MESSAGES,
            Happening.REORDER_MESSAGES,
            Happening.DELAY_MESSAGES,
            Happening.LOSE_MESSAGES,
            Happening.PLANNING_FAILS);
    private static final int LAST_START_S = 1_200;
    private static final int LONGEST_S = 600;
    /** Long enough for a failed start and the longest rest. */
    private static final int RESET_EVERY_S = 360;
    /** More than the checker allows. */
    private static final int RESETS = 8;

    private final Dice dice;
    private final Site site;
    private final StringBuilder yaml = new StringBuilder();
    private int endS;

    RandomFaults(Dice dice, Site site) {
        this.dice = dice;
        this.site = site;
    }

    String yaml() {
        return yaml.toString();
    }

    /** When the last of them is over. */
    int endS() {
        return endS;
    }

    void scatter() {
        List<Happening> kinds = KINDS.stream()
                .filter(kind -> kind.target().isOptional() || !targets(kind).isEmpty())
                .toList();
        for (int count = dice.between(3, 10); count > 0; count--) {
            Happening kind = dice.oneOf(kinds);
            int lengthS = dice.between(1, dice.oneOf(List.of(10, 90, LONGEST_S)));
            add(dice.between(0, LAST_START_S), lengthS, kind, target(kind), amount(kind));
        }
    }

    /** Old commands do harm only when the new ones differ, so loads must go and return while messages misbehave. */
    void shortageUnderAFault() {
        int atS = dice.between(0, LAST_START_S);
        for (int count = 0; count < 2; count++) {
            Happening kind = dice.oneOf(BACKDROPS);
            add(atS, LONGEST_S, kind, Optional.empty(), amount(kind));
        }
        darken(atS + 60, 180);
        Target.GENSET
                .choices(site)
                .forEach(id -> add(atS + 60, 180, Happening.TRIP, Optional.of(id), Optional.empty()));
    }

    /** They fail each time that they are reset, until a technician mends them and clears their lock-outs. */
    void gensetsThatNeverStart() {
        darken(0, RESETS * RESET_EVERY_S);
        for (Id genset : Target.GENSET.choices(site)) {
            for (int n = 0; n < RESETS; n++) {
                add(
                        n * RESET_EVERY_S,
                        RESET_EVERY_S - 1,
                        Happening.FAIL_TO_START,
                        Optional.of(genset),
                        Optional.empty());
            }
            add(RESETS * RESET_EVERY_S, 30, Happening.OUT_OF_AUTO, Optional.of(genset), Optional.empty());
        }
    }

    /** Contactors open and close only when a line dies or a house is at fault. */
    void blackoutAndAShortCircuit() {
        int atS = dice.between(0, LAST_START_S / 2);
        int lengthS = dice.between(5, 120);
        Target.GRID
                .choices(site)
                .forEach(id -> add(atS, lengthS, Happening.GRID_DOWN, Optional.of(id), Optional.empty()));
        site.withoutBackups().sources().stream()
                .filter(Source::canForm)
                .forEach(source -> add(atS, lengthS, Happening.TRIP, Optional.of(source.id()), Optional.empty()));
        List<Id> switched = site.cpus().stream()
                .filter(cpu -> cpu.contactor().isPresent())
                .map(Cpu::id)
                .toList();
        if (!switched.isEmpty()) {
            add(
                    dice.between(0, LAST_START_S),
                    dice.between(30, LONGEST_S),
                    Happening.SHORT_CIRCUIT,
                    Optional.of(dice.oneOf(switched)),
                    Optional.empty());
        }
    }

    /** A fault that outlasts every reclosing, a crew that comes to mend it, and the loss of any grid. */
    void branchFaultAndLineWork() {
        int atS = dice.between(0, LAST_START_S / 2);
        List<Id> worked = site.feeders().stream()
                .map(Feeder::id)
                .filter(id -> site.switcherOf(id).isPresent())
                .toList();
        if (!worked.isEmpty()) {
            Optional<Id> feeder = Optional.of(dice.oneOf(worked));
            add(atS, dice.between(20, LONGEST_S), Happening.SHORT_CIRCUIT, feeder, Optional.empty());
            add(
                    atS + dice.between(0, LONGEST_S),
                    dice.between(60, LONGEST_S),
                    Happening.LOCK_OUT,
                    feeder,
                    Optional.empty());
        }
        Target.GRID
                .choices(site)
                .forEach(id -> add(
                        dice.between(0, LAST_START_S),
                        dice.between(5, LONGEST_S),
                        Happening.GRID_DOWN,
                        Optional.of(id),
                        Optional.empty()));
    }

    private void darken(int atS, int lengthS) {
        Target.SITE.choices(site).forEach(id -> add(atS, lengthS, Happening.SUN, Optional.of(id), Optional.of(0)));
        Target.BATTERY.choices(site).forEach(id -> add(atS, 0, Happening.SET_SOC, Optional.of(id), Optional.of(0.2)));
    }

    private void add(int atS, int lengthS, Happening kind, Optional<Id> target, Optional<Number> amount) {
        yaml.append("  - {at: %ss, do: %s%s%s%s}\n"
                .formatted(
                        atS,
                        kind.word(),
                        target.map(id -> ", target: " + id).orElse(""),
                        amount.map(number -> ", amount: " + number).orElse(""),
                        kind.isInstant() ? "" : ", for: " + lengthS + "s"));
        endS = Math.max(endS, atS + lengthS);
    }

    private Optional<Id> target(Happening kind) {
        List<Id> targets = targets(kind);
        if (kind.target().isOptional() && (targets.isEmpty() || dice.chance(0.5))) {
            return Optional.empty();
        }
        // The power house and its sources come first, and most can go wrong there.
        return Optional.of(dice.oneOf(dice.chance(0.5) ? targets : targets.subList(0, Math.min(3, targets.size()))));
    }

    private List<Id> targets(Happening kind) {
        List<Id> sheddable = site.categoryIds().subList(1, site.categories().size());
        return kind == Happening.STUCK_RELAYS
                ? site.cpus().stream()
                        .filter(cpu -> cpu.categories().stream().anyMatch(sheddable::contains))
                        .map(Cpu::id)
                        .toList()
                : kind.target().choices(site);
    }

    private Optional<Number> amount(Happening kind) {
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
        return choices.isEmpty() ? Optional.empty() : Optional.of(dice.oneOf(choices));
    }
}
