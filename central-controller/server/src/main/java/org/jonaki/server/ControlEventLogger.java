package org.jonaki.server;

import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.server.audit.AuditTrail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each request, and each change between snapshots, to the log and the audit trail. */
final class ControlEventLogger {
    private static final Logger LOG = LoggerFactory.getLogger(ControlEventLogger.class);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    private final Consumer<AuditTrail.Event> audit;
    /** The last event of each subject. A subject is known by the event for its normal state. */
    private final Map<CodedText, CodedText> lastEvents = new HashMap<>();

    private final Set<String> activeAlarms = new TreeSet<>();
    private ControlSnapshot snapshot;
    private StandingOrders orders = StandingOrders.NONE;
    private int cpusOnline = -1;

    ControlEventLogger(Consumer<AuditTrail.Event> audit, ControlSnapshot first) {
        this.audit = audit;
        snapshot = first;
    }

    void record(ControlSnapshot next, List<RequestResult> results) {

        snapshot = next;
        for (RequestResult result : results) {
            OperatorRequest request = result.request();
            CodedText what = result.accepted()
                    ? request.describe()
                    : CodedText.of("event.refused", request.describe(), result.text());
            write(AuditTrail.Event.ofPerson(snapshot.time(), request.who(), what, request.why()));
        }
        recordAlarms();
        for (StandingOrders.StandingOrder order : orders.all()) {
            if (snapshot.timeLeft(order).filter(left -> left.toMillis() <= 0).isPresent()) {
                write(CodedText.of("event.ended", order.request().describe()), CodedText.of("reason.expired"));
            }
        }
        orders = snapshot.orders();
        if (snapshot.isInCommand()) {
            recordSite();
            recordSequences();
        }
    }

    private void recordSite() {
        if (snapshot.cpusOnline() != cpusOnline) {
            cpusOnline = snapshot.cpusOnline();
            LOG.info(
                    "{} CPUs online: {} of {}",
                    TIME.format(snapshot.localTime()),
                    cpusOnline,
                    snapshot.cpus().size());
        }
        DispatchStatus dispatch = snapshot.dispatch();
        List<Id> shed = snapshot.shedding().categories();
        CodedText nothingShed = CodedText.of("event.shed-nothing");
        CodedText shedding = shed.isEmpty() ? nothingShed : CodedText.of("event.shed", shed);
        recordChange(nothingShed, shedding, () -> ControlReasons.whyShed(snapshot));

        CodedText planned = CodedText.of("event.fallback-ended");
        CodedText fallback = dispatch.fallbackReason()
                .map(why -> CodedText.of("event.fallback", why))
                .orElse(planned);
        recordChange(planned, fallback, () -> CodedText.of("reason.planning"));

        CodedText free = CodedText.of("event.solar-free");
        CodedText curtailment = dispatch.curtailedShare().isPresent() ? CodedText.of("event.solar-held") : free;
        recordChange(free, curtailment, () -> CodedText.of("reason.load-limits"));

        CodedText noPermit = CodedText.of("event.permit", "none");
        CodedText permit = snapshot.energisePermit()
                .map(id -> CodedText.of("event.permit", id))
                .orElse(noPermit);
        recordChange(noPermit, permit, () -> CodedText.of("reason.line-was-dead"));
    }

    private void recordSequences() {
        for (GensetStatus genset : snapshot.gensets()) {
            CodedText event = CodedText.of("event.genset-" + Spelling.word(genset.phase()), genset.id());
            CodedText resting = CodedText.of("event.genset-resting", genset.id());
            recordChange(resting, event, () -> ControlReasons.why(genset, snapshot));
        }
        for (BreakerStatus breaker : snapshot.breakers()) {
            CodedText event = CodedText.of("event.breaker", breaker.id(), breaker.phase());
            CodedText closed = CodedText.of("event.breaker", breaker.id(), BreakerPhase.CLOSED);
            recordChange(closed, event, () -> ControlReasons.why(breaker, snapshot.orders()));
        }
    }

    private void recordAlarms() {
        var gone = new TreeSet<>(activeAlarms);
        for (AlarmList.Entry alarm : snapshot.alarms()) {
            if (alarm.active() && alarm.severity() != AlarmCondition.Severity.INFO && !gone.remove(alarm.id())) {
                activeAlarms.add(alarm.id());
                write(CodedText.of("event.alarm", alarm.id()), alarm.text());
            }
        }
        activeAlarms.removeAll(gone);
        gone.forEach(id -> write(CodedText.of("event.alarm-over", id), CodedText.of("reason.cause-gone")));
    }

    private void recordChange(CodedText normal, CodedText event, Supplier<CodedText> why) {

        if (!event.equals(Objects.requireNonNullElse(lastEvents.put(normal, event), normal))) {
            write(event, why.get());
        }
    }

    private void write(CodedText what, CodedText why) {
        write(AuditTrail.Event.ofController(snapshot.time(), what, why));
    }

    private void write(AuditTrail.Event event) {
        String who = event.byPerson() ? event.who() + ": " : "";
        String why = event.why().isEmpty() ? "" : " (" + event.why() + ")";
        LOG.info("{} {}{}{}", TIME.format(snapshot.localTime()), who, event.what(), why);
        audit.accept(event);
    }
}
