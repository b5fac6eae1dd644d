package org.jonaki.server.console;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Plan;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.FuelSaving;
import org.jonaki.server.history.HistoryPeriod;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.i18n.Localizer;

/** What has been decided and what is planned, each with its reason. */
public final class PlanView extends PageView {
    private static final Duration SAVING_PERIOD = Duration.ofDays(7);
    private static final int MAX_EVENTS_READ = 400;
    private static final int MAX_SHOWN = 12;
    private static final Set<String> DISPATCH_EVENTS = Set.of(
            "event.shed", "event.shed-nothing", "event.genset-running", "event.genset-resting", "event.genset-by-hand");

    private final List<SqliteAuditTrail.Row> controllerEvents;
    private final HistoryPeriod week;
    private final Optional<Plan> plan;

    PlanView(ConsolePage page, SqliteAuditTrail audit, MetricStore metrics) throws IOException {
        super(page);
        plan = snapshot.dispatch().plan();
        controllerEvents = audit.before(Long.MAX_VALUE, MAX_EVENTS_READ, false);
        week = HistoryPeriod.of(metrics, page.time().minus(SAVING_PERIOD), page.time());
    }

    /** Why there is no forecast; empty if there is one. */
    public String whyNoForecast() {
        if (plan.isPresent()) {
            return "";
        }
        return site.dispatch().strategy() != Strategy.PREDICTIVE
                ? i18n.text("plan.by-rule")
                : i18n.text("plan.none") + " "
                        + snapshot.dispatch().fallbackReason().map(i18n::text).orElse("");
    }

    /** Each has its time as its label. */
    public List<LabelledValue> ahead() {
        return plan.stream()
                .flatMap(current -> current.turnings().stream())
                .filter(turning -> turning.time().isAfter(page.time()))
                .limit(MAX_SHOWN)
                .map(turning -> new LabelledValue(
                        i18n.time(turning.time()), i18n.text(turning.decision().explanation()), ""))
                .toList();
    }

    /** The controller's own starts, stops and sheddings, the latest first. */
    public List<LabelledValue> past() {
        return controllerEvents.stream()
                .map(SqliteAuditTrail.Row::event)
                .filter(event -> event.time().isAfter(page.time().minus(PlanChart.PAST))
                        && DISPATCH_EVENTS.contains(event.what().code()))
                .limit(MAX_SHOWN)
                .map(event ->
                        new LabelledValue(i18n.time(event.time()), i18n.text(event.what()), i18n.text(event.why())))
                .toList();
    }

    public List<LabelledValue> saving() {
        return saving(week, this);
    }

    static List<LabelledValue> saving(HistoryPeriod period, PageView view) {
        Localizer i18n = view.i18n;
        return FuelSaving.over(period, view.site)
                .map(saving -> List.of(
                        view.labelled(
                                saving.savedL() < 0 ? "saving.lost" : "saving.saved",
                                i18n.text("saving.about", i18n.quantity(Math.abs(saving.savedL()), 0, "l")),
                                i18n.text("saving.over", Duration.ofMinutes(Math.round(60 * saving.hours())))),
                        view.labelled("saving.burnt", i18n.quantity(saving.burntL(), 0, "l")),
                        view.labelled("saving.rule", i18n.quantity(saving.cycleChargingL(), 0, "l"))))
                .orElse(List.of());
    }
}
