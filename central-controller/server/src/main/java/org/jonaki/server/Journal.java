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
import org.jonaki.control.Status;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.alarm.Cause;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.network.BreakerSequence;
import org.jonaki.control.operator.Answer;
import org.jonaki.control.operator.Directives;
import org.jonaki.control.operator.Request;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.store.AuditTrail;
import org.jonaki.server.web.Snapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts what an operator would want to find afterwards in the log and the audit trail, each thing once. */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    private final Consumer<AuditTrail.Deed> audit;
    private final Map<String, String> lastBySubject = new HashMap<>();
    private final Map<String, Alarms.Entry> alarms = new HashMap<>();
    private List<Directives.Directive> directives = List.of();
    private int online = -1;

    Journal(Consumer<AuditTrail.Deed> audit) {
        this.audit = audit;
    }

    void note(Answer answer, Snapshot snapshot) {
        Request request = answer.request();
        tell(
                snapshot,
                new AuditTrail.Deed(
                        snapshot.time(),
                        true,
                        request.who(),
                        request.describe() + (answer.done() ? "" : ": refused: " + answer.text()),
                        request.why()));
    }

    void note(Snapshot snapshot) {
        Status status = snapshot.status();
        noteAlarms(snapshot);
        directives.stream()
                .filter(one -> snapshot.left(one)
                        .filter(left -> left.isNegative() || left.isZero())
                        .isPresent())
                .forEach(one -> tell(snapshot, "ended: " + one.request().describe(), "its time ran out"));
        directives = status.directives().all();
        if (status.stage() != Status.Stage.IN_COMMAND) {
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
                status.shed().isEmpty() ? "nothing" : Wording.list(status.shed()),
                () -> Wording.whyShed(status));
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

    private void noteSequences(Snapshot snapshot) {
        Status status = snapshot.status();
        for (GensetSequence genset : status.gensets()) {
            change(
                    snapshot,
                    genset.genset().id().text(),
                    "resting",
                    Spelling.word(genset.phase()),
                    () -> genset.failures() > 0 && genset.phase() == GensetSequence.Phase.RESTING
                            ? "it failed"
                            : status.reason());
        }
        for (BreakerSequence breaker : status.network().switchboard().all()) {
            change(
                    snapshot,
                    "breaker " + breaker.line().id(),
                    "closed",
                    Spelling.word(breaker.phase()),
                    () -> Wording.why(breaker, status));
        }
    }

    private void noteAlarms(Snapshot snapshot) {
        var gone = new TreeSet<>(alarms.keySet());
        for (Alarms.Entry alarm : snapshot.status().alarms()) {
            if (alarm.active() && alarm.severity() != Cause.Severity.INFO && !gone.remove(alarm.id())) {
                alarms.put(alarm.id(), alarm);
                tell(snapshot, "alarm " + alarm.id(), alarm.text());
            }
        }
        for (String id : gone) {
            alarms.remove(id);
            tell(snapshot, "alarm " + id + " is over", "its cause has gone");
        }
    }

    private void change(Snapshot snapshot, String subject, String usual, String state, Supplier<String> why) {
        if (!state.equals(Objects.requireNonNullElse(lastBySubject.put(subject, state), usual))) {
            tell(snapshot, subject + ": " + state, why.get());
        }
    }

    private void tell(Snapshot snapshot, String what, String why) {
        tell(snapshot, new AuditTrail.Deed(snapshot.time(), false, AuditTrail.CONTROLLER, what, why));
    }

    private void tell(Snapshot snapshot, AuditTrail.Deed deed) {
        LOG.info(
                "{} {}{}{}",
                TIME.format(snapshot.localTime()),
                deed.person() ? deed.who() + ": " : "",
                deed.what(),
                deed.why().isEmpty() ? "" : " (" + deed.why() + ")");
        audit.accept(deed);
    }
}
