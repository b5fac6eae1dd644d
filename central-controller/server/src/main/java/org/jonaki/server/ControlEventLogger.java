package org.jonaki.server;

import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.switching.BreakerSequence;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.api.CycleSnapshot;
import org.jonaki.server.audit.AuditTrail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts what an operator would want to find afterwards in the log and the audit trail, each thing once. */
final class ControlEventLogger {
    private static final Logger LOG = LoggerFactory.getLogger(ControlEventLogger.class);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    private final Consumer<AuditTrail.Event> audit;
    private final Map<String, String> lastBySubject = new HashMap<>();
    private final Map<String, AlarmList.Entry> alarms = new HashMap<>();
    private List<StandingOrders.StandingOrder> directives = List.of();
    private int online = -1;

    ControlEventLogger(Consumer<AuditTrail.Event> audit) {
        this.audit = audit;
    }

    void note(RequestResult answer, CycleSnapshot snapshot) {
        OperatorRequest request = answer.request();
        tell(
                snapshot,
                new AuditTrail.Event(
                        snapshot.time(),
                        true,
                        request.who(),
                        request.describe() + (answer.accepted() ? "" : ": refused: " + answer.text()),
                        request.why()));
    }

    void note(CycleSnapshot snapshot) {
        ControlStatus status = snapshot.status();
        noteAlarms(snapshot);
        directives.stream()
                .filter(one -> snapshot.remaining(one)
                        .filter(left -> left.isNegative() || left.isZero())
                        .isPresent())
                .forEach(one -> tell(snapshot, "ended: " + one.request().describe(), "its time ran out"));
        directives = status.directives().all();
        if (status.stage() != ControlStatus.Stage.IN_COMMAND) {
            return;
        }
        if (status.cpusOnline() != online) {
            online = status.cpusOnline();
            LOG.info(
                    "{} CPUs online: {} of {}",
                    TIME.format(snapshot.localTime()),
                    online,
                    status.cpus().size());
        }
        change(
                snapshot,
                "shed",
                "nothing",
                status.shed().isEmpty() ? "nothing" : ControlReasons.list(status.shed()),
                () -> ControlReasons.whyShed(status));
        change(snapshot, "fallback", "none", status.planTrouble().orElse("none"), () -> "planning");
        change(
                snapshot,
                "solar",
                "runs free",
                status.pvShare().isPresent() ? "held back" : "runs free",
                () -> "by what the loads and the battery can take");
        change(
                snapshot,
                "permit to energise",
                "none",
                status.network().permits().holder().map(Id::text).orElse("none"),
                () -> "the line was dead");
        noteSequences(snapshot);
    }

    private void noteSequences(CycleSnapshot snapshot) {
        ControlStatus status = snapshot.status();
        for (GensetSequence genset : status.gensets()) {
            change(
                    snapshot,
                    genset.genset().id().text(),
                    "resting",
                    Spelling.word(genset.phase()),
                    () -> genset.failures() > 0 && genset.phase() == GensetPhase.RESTING
                            ? "it failed"
                            : status.reason());
        }
        for (BreakerSequence breaker : status.network().switchboard().all()) {
            change(
                    snapshot,
                    "breaker " + breaker.line().id(),
                    "closed",
                    Spelling.word(breaker.phase()),
                    () -> ControlReasons.why(breaker, status));
        }
    }

    private void noteAlarms(CycleSnapshot snapshot) {
        var gone = new TreeSet<>(alarms.keySet());
        for (AlarmList.Entry alarm : snapshot.status().alarms()) {
            if (alarm.active() && alarm.severity() != AlarmCondition.Severity.INFO && !gone.remove(alarm.id())) {
                alarms.put(alarm.id(), alarm);
                tell(snapshot, "alarm " + alarm.id(), alarm.text());
            }
        }
        for (String id : gone) {
            alarms.remove(id);
            tell(snapshot, "alarm " + id + " is over", "its cause has gone");
        }
    }

    private void change(CycleSnapshot snapshot, String subject, String usual, String state, Supplier<String> why) {
        if (!state.equals(Objects.requireNonNullElse(lastBySubject.put(subject, state), usual))) {
            tell(snapshot, subject + ": " + state, why.get());
        }
    }

    private void tell(CycleSnapshot snapshot, String what, String why) {
        tell(snapshot, new AuditTrail.Event(snapshot.time(), false, AuditTrail.CONTROLLER, what, why));
    }

    private void tell(CycleSnapshot snapshot, AuditTrail.Event deed) {
        LOG.info(
                "{} {}{}{}",
                TIME.format(snapshot.localTime()),
                deed.byPerson() ? deed.who() + ": " : "",
                deed.what(),
                deed.why().isEmpty() ? "" : " (" + deed.why() + ")");
        audit.accept(deed);
    }
}
