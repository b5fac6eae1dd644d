package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.device.Role;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** All that an agent remembers from one step to the next, and the step itself. Immutable. */
public final class AgentState {
    private final AgentConfig config;
    private final Id boot;
    private final Memory memory;

    private record Memory(
            Tenure tenure, Reporting reporting, EngineWatch engines, Commands commands, Moment restored) {}

    /** What one step decided. */
    public record Outcome(AgentState next, Commands commands, Optional<Report> report, boolean leased) {}

    private AgentState(AgentConfig config, Id boot, Memory memory) {
        this.config = config;
        this.boot = boot;
        this.memory = memory;
    }

    /** An agent that has just started serves every category. {@code boot} must differ from every earlier start's. */
    public static AgentState booted(AgentConfig config, Id boot) {
        return new AgentState(
                config,
                boot,
                new Memory(Tenure.NONE, Reporting.NONE, EngineWatch.NONE, Commands.SERVE_ALL, Moment.LONG_AGO));
    }

    /** {@code observations} has one for each of the devices, in their order. */
    public Outcome step(List<Observation> observations, List<Message> inbox, Moment now) {
        Surroundings here = Surroundings.of(config, observations, now);
        EngineWatch engines = memory.engines().after(here.sources(Role.GENSET::equals), now);
        Tenure tenure = memory.tenure();
        boolean controllerCame = false;
        for (Message message : inbox) {
            if (message instanceof Lease lease && isForMe(lease)) {
                tenure = tenure.offered(lease, now);
            } else if (message instanceof Presence.OfController presence) {
                controllerCame |= presence.online() && presence.microgrid().equals(config.microgrid());
            }
        }
        Optional<Lease> lease = tenure.inForce(now);
        Commands commands = lease.isPresent() ? obey(lease) : fallBack(here, engines);

        var matter = new Reporting.Matter(lease, commands.shed(), here.samples());
        boolean due = controllerCame || memory.reporting().isDue(matter, now);
        Optional<Report> report = due ? Optional.of(report(here, engines, lease, commands)) : Optional.empty();
        var next = new Memory(
                report.isPresent() ? tenure.afterSending(report.get().ref(), now) : tenure,
                due ? memory.reporting().after(matter, now) : memory.reporting(),
                engines,
                commands,
                restoreTimer(lease.isPresent(), commands, now));
        return new Outcome(new AgentState(config, boot, next), commands, report, lease.isPresent());
    }

    private boolean isForMe(Lease lease) {
        return lease.microgrid().equals(config.microgrid()) && lease.cpu().equals(config.cpu());
    }

    private Commands obey(Optional<Lease> lease) {
        // Every change of terms is reported, so the last report's are those that the commands were made from.
        if (memory.reporting()
                .told()
                .filter(told -> told.isUnderTheSameTerms(lease))
                .isPresent()) {
            return memory.commands();
        }
        Lease.Terms terms = lease.orElseThrow().terms();
        return new Commands(
                config.categories().stream().filter(terms.shed()::contains).collect(Collectors.toSet()),
                terms.orders());
    }

    /** Shed categories return one at a time, most important first, and PV runs free. */
    private Commands fallBack(Surroundings here, EngineWatch engines) {
        Set<Id> shed = config.categories().stream()
                .filter(memory.commands().shed()::contains)
                .skip(here.now().isAtLeast(config.fallback().restoreStep(), memory.restored()) ? 1 : 0)
                .collect(Collectors.toSet());
        return new Commands(shed, new GensetFallback(here, engines).orders());
    }

    /** Each CPU starts its timer at its own offset, or a village whose leases lapse together would switch together. */
    private Moment restoreTimer(boolean leased, Commands commands, Moment now) {
        if (leased) {
            int percent = Math.floorMod(config.cpu().text().hashCode() * 37, 100);
            return now.plus(Duration.ofMillis(-config.fallback().restoreStep().toMillis() * percent / 100));
        }
        return commands.shed().equals(memory.commands().shed()) ? memory.restored() : now;
    }

    private Report report(Surroundings here, EngineWatch engines, Optional<Lease> lease, Commands commands) {
        return new Report(
                config.microgrid(),
                config.cpu(),
                new Report.Ref(boot, memory.reporting().seq() + 1),
                lease.map(Lease::ref),
                here.meter(),
                here.sources(role -> role != Role.METER).stream()
                        .map(source -> engines.withSpell(source, here.now()))
                        .toList(),
                served(commands),
                commands.shed());
    }

    private Set<Id> served(Commands commands) {
        var served = new HashSet<Id>();
        config.relays().forEach(relay -> served.add(relay.category()));
        served.removeAll(commands.shed());
        return served;
    }
}
