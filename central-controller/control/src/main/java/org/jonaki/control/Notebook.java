package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.exchange.Allowance;
import org.jonaki.control.genset.Logbook;
import org.jonaki.control.operator.Directives;
import org.jonaki.protocol.Id;

/**
 * What a controller hands on to its next run.
 *
 * @param missedS how long each CPU has gone without each category
 */
public record Notebook(
        Vitals vitals, Map<Id, Map<Id, Double>> missedS, Map<Id, Logbook.Page> logbook, Map<Id, Allowance> allowances) {
    public static final Notebook BLANK = new Notebook(
            new Vitals(Directives.NONE, Map.of(), Map.of(), Set.of(), List.of()), Map.of(), Map.of(), Map.of());

    /**
     * The part that is stored as soon as it changes.
     *
     * @param openBreakers those that the controller itself holds open, with their trips
     * @param relieved the feeders behind which loads are shed for the feeder's own sake
     */
    public record Vitals(
            Directives directives,
            Map<Id, Integer> openBreakers,
            Map<Id, Integer> gensetFailures,
            Set<Id> relieved,
            List<Alarms.Entry> alarms) {}
}
