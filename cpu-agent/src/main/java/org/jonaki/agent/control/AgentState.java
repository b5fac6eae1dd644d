package org.jonaki.agent.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Output;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Credit;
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
    private final Talk talk;
    private final Plant plant;
    private final Commands commands;

    /** What it remembers of the controller. */
    private record Talk(Tenure tenure, Reporting reporting, Credit credit) {}

    /** What it remembers of its own equipment. */
    private record Plant(
            EngineWatch engines,
            StartContacts contacts,
            Protection protection,
            Wishes wishes,
            Compressors compressors,
            Supervision supervision,
            Breakers breakers,
            SetPoints setPoints) {}

    /**
     * What the step is given.
     *
     * @param observations one for each of the devices, in their order
     * @param alarms raised outside the step, to go in its reports
     * @param reset whether a technician has just asked to end a lock-out
     */
    public record Inputs(
            List<Observation> observations, PinSet pins, List<Message> inbox, Set<Alarm> alarms, boolean reset) {}

    /** What one step decided. */
    public record Outcome(AgentState next, Optional<Report> report, Optional<Lease> lease) {}

    private AgentState(AgentConfig config, Id boot, Talk talk, Plant plant, Commands commands) {
        this.config = config;
        this.boot = boot;
        this.talk = talk;
        this.plant = plant;
        this.commands = commands;
    }

    /** It takes its outputs over as its last run left them. {@code boot} must differ from every earlier start's. */
    public static AgentState booted(AgentConfig config, Id boot, Keepsake keepsake, PinSet inputs, Moment now) {
        Set<Id> off = config.relays().stream()
                .filter(relay -> !keepsake.isOn(relay.coil(), relay.coil().safe() != Output.Safe.OFF))
                .map(Relay::category)
                .collect(Collectors.toSet());
        Set<Id> running = config.devices().stream()
                .filter(device -> device.starter()
                        .filter(starter -> keepsake.isOn(starter.pin(), false))
                        .isPresent())
                .map(Device::id)
                .collect(Collectors.toSet());
        // After a power cut the village's loads are all cold, so they return in steps whatever the lease says.
        boolean cold = keepsake.pins().isEmpty();
        var plant = new Plant(
                EngineWatch.NONE,
                StartContacts.atBoot(config, running, now),
                Protection.atBoot(config, cold ? off : Set.of(), keepsake.strikes(), inputs, now),
                Wishes.atBoot(cold ? Set.of() : off, now),
                Compressors.RUNNING,
                Supervision.CONTENT,
                Breakers.AT_REST,
                SetPoints.centred(config, now));
        Credit credit = own(new Credit(!keepsake.barred().isEmpty(), keepsake.barred()), config);
        var unread = new Surroundings(config, List.of(), inputs, Supply.UNKNOWN, Supply.UNKNOWN, now);
        Commands first =
                switching(config, plant).commands(Switching.union(off, credit.barred()), List.of(), unread, false);
        return new AgentState(config, boot, new Talk(Tenure.NONE, Reporting.NONE, credit), plant, first);
    }

    public Commands commands() {
        return commands;
    }

    public Set<Id> barred() {
        return talk.credit().barred();
    }

    public int strikes() {
        return plant.protection().strikes();
    }

    public Outcome step(Inputs inputs, Moment now) {
        Tenure tenure = talk.tenure().after(inputs.inbox(), config, now);
        Optional<Lease> lease = tenure.inForce(now);
        Surroundings measured = Surroundings.of(config, inputs.observations(), inputs.pins(), now);
        StartContacts contacts = plant.contacts().seeing(measured);
        Surroundings here = contacts.explain(measured);

        Credit credit = lease.map(held -> own(held.terms().credit(), config)).orElse(talk.credit());
        Plant next = decide(here, contacts, inputs, tenure, credit.barred());
        Set<Alarm> alarms = Switching.union(next.supervision().alarms(), inputs.alarms());
        Set<Id> held = Switching.union(
                next.protection().holds().held(), next.compressors().off());
        Commands nextCommands = switching(config, next)
                .commands(
                        Switching.union(Switching.union(next.wishes().shed(), held), credit.barred()),
                        Backup.standBy(next.wishes().orders(), here, next.engines()),
                        here,
                        Switching.lamp(lease.isPresent(), !alarms.isEmpty(), credit.low(), now));

        var matter = new Reporting.Matter(
                lease,
                next.supervision().off(nextCommands.shed(), here),
                state(next),
                next.breakers().report(here),
                alarms,
                here.samples());
        if (!controllerCame(inputs.inbox()) && !talk.reporting().isDue(matter, now)) {
            return new Outcome(
                    new AgentState(config, boot, new Talk(tenure, talk.reporting(), credit), next, nextCommands),
                    Optional.empty(),
                    lease);
        }
        Report report = report(matter, here, next, credit.barred());
        var told = new Talk(
                tenure.afterSending(report.ref(), now), talk.reporting().after(matter, now), credit);
        return new Outcome(new AgentState(config, boot, told, next, nextCommands), Optional.of(report), lease);
    }

    private Plant decide(Surroundings here, StartContacts contacts, Inputs inputs, Tenure tenure, Set<Id> barred) {
        Moment now = here.now();
        EngineWatch engines = plant.engines().after(here.sources(Role.GENSET::equals), now);
        Protection protection = plant.protection()
                .after(here, commands.shed(), tenure.inForce(now), tenure.isFresh(now), inputs.reset());
        // A house on its own backup is no part of the village's shortage.
        Optional<Lease> lease = tenure.inForce(now).filter(one -> config.formsGrid() || !here.isOnItsBackup());
        Wishes wishes = lease.isPresent()
                ? plant.wishes().obeying(lease.get().terms(), config)
                : plant.wishes().alone(here, engines, protection);
        return new Plant(
                engines,
                contacts.ordered(Backup.standBy(wishes.orders(), here, engines), here),
                protection,
                wishes,
                plant.compressors()
                        .after(
                                here,
                                Switching.union(
                                        Switching.union(
                                                wishes.shed(),
                                                protection.holds().held()),
                                        barred)),
                plant.supervision().after(here, inputs.observations(), commands, protection.connection()),
                plant.breakers().after(here, tenure.inForce(now), tenure.isFresh(now)),
                plant.setPoints().after(wishes.orders(), config, now));
    }

    /** Of the categories that it has relays for. */
    private static Credit own(Credit credit, AgentConfig config) {
        return credit.barred().isEmpty()
                ? credit
                : new Credit(
                        credit.low(),
                        config.categories().stream()
                                .filter(credit.barred()::contains)
                                .collect(Collectors.toSet()));
    }

    private static Switching switching(AgentConfig config, Plant plant) {
        return new Switching(
                config,
                plant.protection(),
                plant.contacts(),
                plant.setPoints().drive(plant.breakers().pins(), config));
    }

    private boolean controllerCame(List<Message> inbox) {
        return !inbox.isEmpty() && inbox.contains(new Presence.OfController(config.microgrid(), true));
    }

    private static Optional<ConnectionState> state(Plant plant) {
        return plant.protection().connection().map(connection -> connection.phase().reported);
    }

    private Report report(Reporting.Matter matter, Surroundings here, Plant next, Set<Id> barred) {
        var served = new HashSet<Id>();
        config.relays().forEach(relay -> served.add(relay.category()));
        served.removeAll(matter.shed());
        var shed = new HashSet<>(matter.shed());
        shed.removeAll(barred);
        var held = new HashSet<>(shed);
        held.removeAll(next.wishes().shed());
        return new Report(
                config.microgrid(),
                config.cpu(),
                new Report.Ref(boot, talk.reporting().seq() + 1),
                matter.lease().map(Lease::ref),
                here.meter(Device.METER),
                here.sources(role -> role != Role.METER).stream()
                        .map(source -> next.engines().withSpell(source, here.now()))
                        .map(source -> next.setPoints().withOffsets(source, config))
                        .toList(),
                served,
                shed,
                new Report.Local(
                        matter.connection(),
                        here.meter(Device.LINE_METER),
                        held,
                        matter.alarms(),
                        matter.breakers(),
                        barred));
    }
}
