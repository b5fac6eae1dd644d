package org.jonaki.simulator.safety;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.MessageTap;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;

/** Judges a run after every step, and keeps the first violation of each rule. */
public final class SafetyChecker implements MessageTap {
    /** The numbers of the rules in force. */
    public static final List<Integer> RULES = List.of(1, 2, 3, 4, 5, 6, 7, 8);

    private final List<SafetyRule> rules = new ArrayList<>();
    private final Map<Id, FreshCommandRule> freshCommandRules = new HashMap<>();
    private final Map<Id, DeadLineRule> deadLineRules = new HashMap<>();
    private final Map<Integer, Violation> violationByRule = new LinkedHashMap<>();

    /** {@code tapped} says whether it will hear the network, without which it cannot judge which commands are fresh. */
    public SafetyChecker(SimulationSetup setup, SimulatedPlant plant, ActiveFaults faults, boolean tapped) {
        plant.microgrids().forEach(microgrid -> addRules(microgrid, setup, plant, faults, tapped));
    }

    private void addRules(
            SimulatedMicrogrid microgrid,
            SimulationSetup setup,
            SimulatedPlant plant,
            ActiveFaults faults,
            boolean tapped) {
        Site site = microgrid.site();
        rules.addAll(List.of(
                new SynchronisingRule(site, plant),
                new SheddingOrderRule(microgrid, faults),
                new BillingRule(site, setup, faults),
                new RecoveryRule(microgrid, setup, faults)));
        site.feeders()
                .forEach(feeder -> plant.motor(feeder.id())
                        .ifPresent(motor -> rules.add(new LockOutRule(feeder.id(), site, motor, faults))));
        for (Cpu cpu : site.cpus()) {
            for (Source source : site.sourcesAt(cpu)) {
                if (source instanceof Genset genset) {
                    rules.add(new GensetTimersRule(genset, cpu.id(), plant, faults, setup));
                }
                if (!(source instanceof Pv) && !cpu.keepsAsBackup(source)) {
                    rules.add(new RatingsRule(source, microgrid, plant, faults));
                }
            }
            if (cpu.contactor().isPresent() && site.sourcesAt(cpu).stream().anyMatch(Source::canForm)) {
                deadLineRules.put(
                        cpu.id(),
                        new DeadLineRule(cpu, plant.contactor(cpu.id()).orElseThrow(), faults, tapped));
                rules.add(deadLineRules.get(cpu.id()));
            }
            if (tapped) {
                freshCommandRules.put(cpu.id(), new FreshCommandRule(cpu, plant, faults));
                rules.add(freshCommandRules.get(cpu.id()));
            }
        }
    }

    /** Such as "safety rule 8 (recovers)". */
    public static String name(int rule) {
        return "safety rule " + rule + " (" + title(rule) + ")";
    }

    private static String title(int rule) {
        return switch (rule) {
            case 1 -> "closes only in step";
            case 2 -> "feeds no dead line";
            case 3 -> "sheds in order";
            case 4 -> "spares the gensets";
            case 5 -> "keeps to ratings";
            case 6 -> "obeys only fresh commands";
            case 7 -> "bills once";
            case 8 -> "recovers";
            default -> throw new IllegalArgumentException("no rule " + rule + " is judged");
        };
    }

    public void check(Rig rig) {
        checkAll(rig, rule -> rule.check(rig));
    }

    public void checkAtEnd(Rig rig) {
        checkAll(rig, rule -> rule.checkAtEnd(rig));
    }

    private void checkAll(Rig rig, Function<SafetyRule, Optional<String>> check) {
        for (SafetyRule rule : rules) {
            Optional<String> violation = check.apply(rule);
            if (violation.isPresent()) {
                violationByRule.putIfAbsent(
                        rule.number(), new Violation(rule.number(), rig.plant().time(), violation.get()));
            }
        }
    }

    /** In the order in which they happened. */
    public List<Violation> violations() {
        return List.copyOf(violationByRule.values());
    }

    /** The numbers of the rules that the run has put to the test. */
    public SortedSet<Integer> exercisedRules() {
        return rules.stream()
                .filter(SafetyRule::wasExercised)
                .map(SafetyRule::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public void sent(Message message, NetworkTime now) {
        if (message instanceof Report report) {
            requireNonNull(freshCommandRules.get(report.cpu())).sent(report, now);
        } else if (message instanceof Lease lease) {
            requireNonNull(freshCommandRules.get(lease.cpu())).sent(lease);
            Optional.ofNullable(deadLineRules.get(lease.cpu())).ifPresent(rule -> rule.sent(lease, now));
        }
    }

    @Override
    public void delivered(Message message) {
        if (message instanceof Lease lease) {
            requireNonNull(freshCommandRules.get(lease.cpu())).delivered(lease);
        }
    }
}
