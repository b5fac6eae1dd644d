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
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Setup;
import org.jonaki.simulator.rig.Tap;

/** Judges a run after every step, and keeps the first violation of each rule. */
public final class Checker implements Tap {
    /** The numbers of the rules in force. */
    public static final List<Integer> RULES = List.of(1, 2, 3, 4, 5, 6, 7, 8);

    private final List<Rule> rules = new ArrayList<>();
    private final Map<Id, FreshCommandRule> byCpu = new HashMap<>();
    private final Map<Id, DeadLineRule> feeding = new HashMap<>();
    private final Map<Integer, Violation> byRule = new LinkedHashMap<>();

    /** {@code tapped} says whether it will hear the network, without which it cannot judge which commands are fresh. */
    public Checker(Setup setup, Plant plant, Troubles troubles, boolean tapped) {
        plant.settlements().forEach(village -> watch(village, setup, plant, troubles, tapped));
    }

    private void watch(Settlement village, Setup setup, Plant plant, Troubles troubles, boolean tapped) {
        Site site = village.site();
        rules.addAll(List.of(
                new InStepRule(site, plant),
                new SheddingOrderRule(village, troubles),
                new BillingRule(site, setup, troubles),
                new RecoveryRule(village, setup, troubles)));
        site.feeders()
                .forEach(feeder -> plant.motor(feeder.id())
                        .ifPresent(motor -> rules.add(new LockOutRule(feeder.id(), site, motor, troubles))));
        for (Cpu cpu : site.cpus()) {
            for (Source source : site.sourcesAt(cpu)) {
                if (source instanceof Genset genset) {
                    rules.add(new EngineCareRule(genset, cpu.id(), plant, troubles, setup));
                }
                if (!(source instanceof Pv) && !cpu.keepsAsBackup(source)) {
                    rules.add(new RatingsRule(source, village, plant, troubles));
                }
            }
            if (cpu.contactor().isPresent() && site.sourcesAt(cpu).stream().anyMatch(Source::canForm)) {
                feeding.put(
                        cpu.id(),
                        new DeadLineRule(cpu, plant.contactor(cpu.id()).orElseThrow(), troubles, tapped));
                rules.add(feeding.get(cpu.id()));
            }
            if (tapped) {
                byCpu.put(cpu.id(), new FreshCommandRule(cpu, plant, troubles));
                rules.add(byCpu.get(cpu.id()));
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

    public void judge(Rig rig) {
        ask(rig, rule -> rule.judge(rig));
    }

    public void conclude(Rig rig) {
        ask(rig, rule -> rule.conclude(rig));
    }

    private void ask(Rig rig, Function<Rule, Optional<String>> question) {
        for (Rule rule : rules) {
            Optional<String> complaint = question.apply(rule);
            if (complaint.isPresent()) {
                byRule.putIfAbsent(
                        rule.number(), new Violation(rule.number(), rig.plant().time(), complaint.get()));
            }
        }
    }

    /** In the order in which they happened. */
    public List<Violation> violations() {
        return List.copyOf(byRule.values());
    }

    /** The numbers of the rules that the run has put to the test. */
    public SortedSet<Integer> triedRules() {
        return rules.stream().filter(Rule::wasTried).map(Rule::number).collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public void sent(Message message, Moment now) {
        if (message instanceof Report report) {
            requireNonNull(byCpu.get(report.cpu())).sent(report, now);
        } else if (message instanceof Lease lease) {
            requireNonNull(byCpu.get(lease.cpu())).sent(lease);
            Optional.ofNullable(feeding.get(lease.cpu())).ifPresent(rule -> rule.sent(lease, now));
        }
    }

    @Override
    public void delivered(Message message) {
        if (message instanceof Lease lease) {
            requireNonNull(byCpu.get(lease.cpu())).delivered(lease);
        }
    }
}
