package org.jonaki.agent.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** All that an agent remembers from one step to the next, and the step itself. Immutable. */
public final class AgentState {
    private final AgentConfig config;
    private final Id boot;
    private final Talk talk;
    private final Plant plant;
    private final AgentOutputs commands;

    /** What it remembers of the controller. */
    private record Talk(LeaseTracker tenure, ReportScheduler reporting, Credit credit) {}

    /** What it remembers of its own equipment. */
    private record Plant(
            GensetRunTimes engines,
            TwoWireGensets contacts,
            LocalProtection protection,
            DesiredState wishes,
            CompressorMinOff compressors,
            HardwareSupervision supervision,
            BreakerControl breakers,
            DroopTrim setPoints) {}

    /**
     * What the step is given.
     *
     * @param observations one for each of the devices, in their order
     * @param alarms raised outside the step, to go in its reports
     * @param reset whether a technician has just asked to end a lock-out
     */
    public record Inputs(
            List<PollResult> observations, PinSet pins, List<Message> inbox, Set<Alarm> alarms, boolean reset) {}

    /** What one step decided. */
    public record Outcome(AgentState next, Optional<Report> report, Optional<Lease> lease) {}

    private AgentState(AgentConfig config, Id boot, Talk talk, Plant plant, AgentOutputs commands) {
        this.config = config;
        this.boot = boot;
        this.talk = talk;
        this.plant = plant;
        this.commands = commands;
    }

    /** It takes its outputs over as its last run left them. {@code boot} must differ from every earlier start's. */
    public static AgentState booted(
            AgentConfig config, Id boot, RetainedState retained, PinSet inputs, NetworkTime now) {
        Set<Id> off = config.relays().stream()
                .filter(relay -> !retained.isOn(relay.coil(), relay.coil().safe() != OutputPin.SafeState.OFF))
                .map(RelayConfig::category)
                .collect(Collectors.toSet());
        Set<Id> running = config.devices().stream()
                .filter(device -> device.startContact()
                        .filter(starter -> retained.isOn(starter.pin(), false))
                        .isPresent())
                .map(DeviceConfig::id)
                .collect(Collectors.toSet());
        // After a power cut the village's loads are all cold, so they return in steps whatever the lease says.
        boolean cold = retained.pins().isEmpty();
        var plant = new Plant(
                GensetRunTimes.NONE,
                TwoWireGensets.atBoot(config, running, now),
                LocalProtection.atBoot(config, cold ? off : Set.of(), retained.contactorFaults(), inputs, now),
                DesiredState.atBoot(cold ? Set.of() : off, now),
                CompressorMinOff.RUNNING,
                HardwareSupervision.CONTENT,
                BreakerControl.AT_REST,
                DroopTrim.centred(config, now));
        Credit credit = own(new Credit(!retained.barred().isEmpty(), retained.barred()), config);
        var unread = new ProcessImage(config, List.of(), inputs, SupplyCondition.UNKNOWN, SupplyCondition.UNKNOWN, now);
        AgentOutputs first =
                switching(config, plant).commands(OutputMapping.union(off, credit.barred()), List.of(), unread, false);
        return new AgentState(config, boot, new Talk(LeaseTracker.NONE, ReportScheduler.NONE, credit), plant, first);
    }

    public AgentOutputs commands() {
        return commands;
    }

    public Set<Id> barred() {
        return talk.credit().barred();
    }

    public int strikes() {
        return plant.protection().strikes();
    }

    public Outcome step(Inputs inputs, NetworkTime now) {
        LeaseTracker tenure = talk.tenure().after(inputs.inbox(), config, now);
        Optional<Lease> lease = tenure.inForce(now);
        ProcessImage measured = ProcessImage.of(config, inputs.observations(), inputs.pins(), now);
        TwoWireGensets contacts = plant.contacts().seeing(measured);
        ProcessImage image = contacts.explain(measured);

        Credit credit = lease.map(held -> own(held.terms().credit(), config)).orElse(talk.credit());
        Plant next = decide(image, contacts, inputs, tenure, credit.barred());
        Set<Alarm> alarms = OutputMapping.union(next.supervision().alarms(), inputs.alarms());
        Set<Id> held = OutputMapping.union(
                next.protection().holds().held(), next.compressors().off());
        AgentOutputs nextCommands = switching(config, next)
                .commands(
                        OutputMapping.union(OutputMapping.union(next.wishes().shed(), held), credit.barred()),
                        HouseBackup.standBy(next.wishes().orders(), image, next.engines()),
                        image,
                        OutputMapping.lamp(lease.isPresent(), !alarms.isEmpty(), credit.low(), now));

        var matter = new ReportScheduler.Matter(
                lease,
                next.supervision().off(nextCommands.shed(), image),
                state(next),
                next.breakers().report(image),
                alarms,
                image.samples());
        if (!controllerCame(inputs.inbox()) && !talk.reporting().isDue(matter, now)) {
            return new Outcome(
                    new AgentState(config, boot, new Talk(tenure, talk.reporting(), credit), next, nextCommands),
                    Optional.empty(),
                    lease);
        }
        Report report = report(matter, image, next, credit.barred());
        var told = new Talk(
                tenure.afterSending(report.ref(), now), talk.reporting().after(matter, now), credit);
        return new Outcome(new AgentState(config, boot, told, next, nextCommands), Optional.of(report), lease);
    }

    private Plant decide(
            ProcessImage image, TwoWireGensets contacts, Inputs inputs, LeaseTracker tenure, Set<Id> barred) {
        NetworkTime now = image.now();
        GensetRunTimes engines = plant.engines().after(image.sources(DeviceRole.GENSET::equals), now);
        LocalProtection protection = plant.protection()
                .after(image, commands.shed(), tenure.inForce(now), tenure.isFresh(now), inputs.reset());
        // A house on its own backup is no part of the village's shortage.
        Optional<Lease> lease = tenure.inForce(now).filter(one -> config.formsGrid() || !image.isOnItsBackup());
        DesiredState wishes = lease.isPresent()
                ? plant.wishes().obeying(lease.get().terms(), config)
                : plant.wishes().alone(image, engines, protection);
        return new Plant(
                engines,
                contacts.ordered(HouseBackup.standBy(wishes.orders(), image, engines), image),
                protection,
                wishes,
                plant.compressors()
                        .after(
                                image,
                                OutputMapping.union(
                                        OutputMapping.union(
                                                wishes.shed(),
                                                protection.holds().held()),
                                        barred)),
                plant.supervision().after(image, inputs.observations(), commands, protection.connection()),
                plant.breakers().after(image, tenure.inForce(now), tenure.isFresh(now)),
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

    private static OutputMapping switching(AgentConfig config, Plant plant) {
        return new OutputMapping(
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

    private Report report(ReportScheduler.Matter matter, ProcessImage image, Plant next, Set<Id> barred) {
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
                image.meter(DeviceConfig.METER),
                image.sources(role -> role != DeviceRole.METER).stream()
                        .map(source -> next.engines().withSpell(source, image.now()))
                        .map(source -> next.setPoints().withOffsets(source, config))
                        .toList(),
                served,
                shed,
                new Report.Local(
                        matter.connection(),
                        image.meter(DeviceConfig.LINE_METER),
                        held,
                        matter.alarms(),
                        matter.breakers(),
                        barred));
    }
}
