package org.jonaki.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.commissioning.Probe;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;
import org.jonaki.control.fleet.Contact;
import org.jonaki.control.fleet.Leases;
import org.jonaki.control.operator.Answer;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** All that the controller remembers from one step to the next, and the step itself. Immutable. */
public final class ControlState {
    /** A battery or a running genset that falls silent is waited for this long, before the controller goes on. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final Charter charter;
    private final Watch watch;
    private final Desk desk;
    private final Leases leases;

    /** When it last had no source to wait for. */
    private final Moment sighted;

    /**
     * What the step is given.
     *
     * @param connected whether the broker is in reach
     * @param time by the wall clock, for forecasts and timetables; no timer goes by it
     * @param planAnswer to the last plan request, once
     * @param probes what trials want of the CPUs that are being commissioned
     * @param credits of the CPUs whose customers are short of it
     */
    public record Inputs(
            boolean connected,
            List<Message> inbox,
            Instant time,
            Optional<PlanAnswer> planAnswer,
            List<Request> requests,
            Map<Id, Probe> probes,
            Map<Id, Credit> credits) {}

    /**
     * What one step decided.
     *
     * @param planRequest to be answered on another thread
     * @param answers one for each request, in their order
     */
    public record Outcome(
            ControlState next,
            List<Message> messages,
            Optional<PlanRequest> planRequest,
            List<Answer> answers,
            Status status) {}

    private ControlState(Charter charter, Watch watch, Desk desk, Leases leases, Moment sighted) {
        this.charter = charter;
        this.watch = watch;
        this.desk = desk;
        this.leases = leases;
        this.sighted = sighted;
    }

    public static ControlState started(Charter charter, History history, Notebook notebook, Moment now) {
        var desk = new Desk(
                notebook.vitals().directives(),
                Decisions.none(charter, history, notebook, now),
                Network.of(charter, notebook, now),
                Alarms.of(notebook.vitals().alarms()));
        return new ControlState(
                charter, Watch.beginning(charter, notebook, now), desk, Leases.inEpoch(charter.epoch()), now);
    }

    /** Goes on with other CPUs, rooftop arrays or order of categories. The rest of the site must be the same. */
    public ControlState serving(Site site, Moment now) {
        var next = new Charter(site, charter.pace(), charter.policies(), charter.run(), charter.epoch());
        var served =
                new Desk(desk.directives(), desk.decisions().serving(next.site(), now), desk.network(), desk.alarms());
        return new ControlState(next, watch.serving(next), served, leases, sighted);
    }

    /** What the forecasts have learnt, to be kept for the next run. */
    public History history() {
        return desk.decisions().dispatching().history();
    }

    public Notebook notebook(Moment now) {
        Decisions decisions = desk.decisions();
        return new Notebook(
                vitals(),
                decisions.shedding().missedS(now),
                decisions.logbook().pages(),
                desk.network().grids().allowances());
    }

    public Notebook.Vitals vitals() {
        Decisions decisions = desk.decisions();
        return new Notebook.Vitals(
                desk.directives(),
                desk.network().switchboard().tripsOfTheOpen(),
                decisions.gensets().failures(),
                decisions.shedding().relieved(),
                desk.alarms().all());
    }

    public Outcome step(Inputs inputs, Moment now) {
        Watch heard = watch.after(inputs, charter.site(), desk.directives(), now);
        var answers = new ArrayList<Answer>();
        Desk dealt = deal(inputs, heard, answers, now);
        Givens here = Givens.of(charter, heard.fleet(), dealt.directives(), inputs.time(), now);
        List<Report> reports = heard.fleet().reports(now);

        Decisions decisions = dealt.decisions().observe(here, inputs.planAnswer());
        decisions = inputs.connected() ? decisions.adopt(watch.newsIn(heard.fleet(), now), now) : decisions;
        Network network = dealt.network().observe(here, inputs.inbox());
        boolean asked = decisions.dispatching().pending().isPresent();
        boolean complete = here.balance().isReadable() && !decisions.gensets().aRunningOneIsSilent();
        Moment lastSighted =
                complete || (reports.isEmpty() && !decisions.gensets().anySeen()) ? now : sighted;
        if (heard.stage() == Status.Stage.IN_COMMAND) {
            network = network.next(here, decisions);
            decisions = complete || here.balance().isBlackout() || now.isAtLeast(GRACE, lastSighted)
                    ? decisions.next(here, network)
                    : decisions;
        }

        var decided = new ControlState(
                charter, heard, new Desk(here.directives(), decisions, network, dealt.alarms()), leases, lastSighted);
        return decided.announce(
                here, inputs, asked ? Optional.empty() : decisions.dispatching().pending(), answers);
    }

    /** Puts what has been decided into leases, a status and alarms. */
    private Outcome announce(Givens here, Inputs inputs, Optional<PlanRequest> planRequest, List<Answer> answers) {
        Moment now = here.now();
        boolean commanding = watch.stage() == Status.Stage.IN_COMMAND;
        var instructions = new Instructions(here, desk.decisions(), desk.network(), inputs);
        Leases.Round round = leases.issue(
                commanding ? watch.fleet().reports(now) : List.of(), instructions::termsOf, inputs.time(), now);
        var status = new Status(
                watch.stage(),
                here.balance(),
                desk.decisions(),
                desk.network(),
                here.directives(),
                List.of(),
                cpus(here, instructions, round.next()),
                watch.fleet().strangers(),
                now);
        Alarms alarms = desk.alarms()
                .after(
                        Causes.in(status, desk.alarms(), watch.rivalry().hasARival(now), here.plantNow()),
                        commanding,
                        inputs.time(),
                        now);
        var next = new ControlState(
                charter,
                watch,
                new Desk(desk.directives(), desk.decisions(), desk.network(), alarms),
                round.next(),
                sighted);
        return new Outcome(
                next, messages(inputs, status, round), planRequest, answers, status.withAlarms(alarms.all()));
    }

    private Desk deal(Inputs inputs, Watch heard, List<Answer> answers, Moment now) {
        Desk dealt = desk;
        for (Request request : inputs.requests()) {
            Desk.Dealt one = heard.stage() == Status.Stage.STANDING_BY
                    ? new Desk.Dealt(
                            dealt, Answer.refused(request, "another controller commands this microgrid. Ask that one."))
                    : dealt.deal(
                            request,
                            charter.site(),
                            inputs.time(),
                            now,
                            charter.pace().plantTime(now));
            dealt = one.desk();
            answers.add(one.answer());
        }
        return dealt;
    }

    private List<Message> messages(Inputs inputs, Status status, Leases.Round round) {
        var messages = new ArrayList<Message>(round.due());
        if (inputs.connected()) {
            messages.add(watch.rivalry().beacon(status.now()));
        }
        if (status.stage() == Status.Stage.IN_COMMAND) {
            messages.addAll(status.network().ties().offers(status.balance(), charter.run(), status.now()));
            // The last will of another run has taken the place of this one's birth.
            if (inputs.inbox().contains(new Presence.OfController(charter.site().id(), false))) {
                messages.add(new Presence.OfController(charter.site().id(), true));
            }
        }
        return messages;
    }

    private List<Status.CpuStatus> cpus(Givens here, Instructions instructions, Leases granted) {
        return charter.site().cpus().stream()
                .map(cpu -> {
                    Optional<Report> report =
                            here.fleet().online(cpu.id(), here.now()).map(Contact::report);
                    boolean agrees = report.isPresent() && granted.agreesWith(report.get());
                    boolean switched =
                            agrees || report.filter(granted::agreesOnSwitching).isPresent();
                    return new Status.CpuStatus(cpu, report, agrees, switched, instructions.shedAt(cpu.id()));
                })
                .toList();
    }
}
