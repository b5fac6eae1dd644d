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
import java.util.stream.IntStream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Feeder;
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

/** Checks the safety rules after every step, and keeps the first violation of each. */
public final class SafetyChecker implements MessageTap {
    private static final List<String> TITLES = List.of(
            "closes only in step",
            "feeds no dead line",
            "sheds in order",
            "spares the gensets",
            "keeps to ratings",
            "obeys only fresh commands",
            "bills once",
            "recovers");

    /** The numbers of the rules in force. */
    public static final List<Integer> RULES =
            IntStream.rangeClosed(1, TITLES.size()).boxed().toList();

    private final List<SafetyRule> rules = new ArrayList<>();
    private final Map<Id, FreshCommandRule> freshCommandRules = new HashMap<>();
    private final Map<Id, DeadLineRule> deadLineRules = new HashMap<>();
    private final Map<Integer, Violation> violationByRule = new LinkedHashMap<>();

    /** {@code tapped} says whether it sees the messages. Without them it cannot tell which commands are fresh. */
    public SafetyChecker(SimulationSetup setup, SimulatedPlant plant, ActiveFaults faults, boolean tapped) {
        for (SimulatedMicrogrid microgrid : plant.microgrids()) {
            Site site = microgrid.site();
            rules.add(new SynchronisingRule(site, plant, faults));
            rules.add(new SheddingOrderRule(microgrid, faults));
            rules.add(new BillingRule(site, setup, faults));
            rules.add(new RecoveryRule(microgrid, setup, faults));
            for (Feeder feeder : site.feeders()) {
                plant.motor(feeder.id()).ifPresent(motor -> rules.add(new LockOutRule(site, motor, faults)));
            }
            for (Cpu cpu : site.cpus()) {
                for (Source source : site.sourcesAt(cpu)) {
                    if (source instanceof Dispatchable genset) {
                        rules.add(new GensetTimersRule(genset, cpu.id(), plant, faults, setup));
                    }
                    if (!(source instanceof Curtailable) && !cpu.keepsAsBackup(source)) {
                        rules.add(new RatingsRule(source, microgrid, plant, faults));
                    }
                }
                if (cpu.contactor().isPresent() && site.sourcesAt(cpu).stream().anyMatch(Source::canForm)) {
                    rules.add(deadLineRules.computeIfAbsent(
                            cpu.id(), id -> new DeadLineRule(cpu, plant, faults, tapped)));
                }
                if (tapped) {
                    rules.add(freshCommandRules.computeIfAbsent(
                            cpu.id(), id -> new FreshCommandRule(cpu, plant, faults)));
                }
            }
        }
    }

    /** Such as "safety rule 8 (recovers)". */
    public static String name(int rule) {
        return "safety rule " + rule + " (" + TITLES.get(rule - 1) + ")";
    }

    public void check(Rig rig) {
        checkAll(rig, rule -> rule.check(rig));
    }

    public void checkAtEnd(Rig rig) {
        checkAll(rig, rule -> rule.checkAtEnd(rig));
    }

    private void checkAll(Rig rig, Function<SafetyRule, Optional<String>> check) {
        for (SafetyRule rule : rules) {
            check.apply(rule)
                    .map(description -> new Violation(rule.number, rig.plant().time(), description))
                    .ifPresent(violation -> violationByRule.putIfAbsent(rule.number, violation));
        }
    }

    /** In the order in which they happened. */
    public List<Violation> violations() {
        return List.copyOf(violationByRule.values());
    }

    /** The numbers of the rules that the run has put to the test. */
    public SortedSet<Integer> exercisedRules() {
        return rules.stream()
                .filter(rule -> rule.exercised)
                .map(rule -> rule.number)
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
