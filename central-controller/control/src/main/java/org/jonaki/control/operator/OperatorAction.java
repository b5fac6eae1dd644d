package org.jonaki.control.operator;

import java.util.List;
import java.util.stream.Stream;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/** What an operator can ask for. docs/operating.md describes each. */
public enum OperatorAction {
    RUN,
    STOP,
    LIMIT,
    HEAT,
    OPEN,
    SHED,
    AUTO,
    LOCK_OUT,
    RELEASE,
    EMERGENCY_STOP,
    RESUME,
    BLACK_START,
    RESET,
    SERVICED,
    ACKNOWLEDGE,
    CLEAR;

    /** Whether it overrides the controller until it expires, or {@link #AUTO} ends it. */
    public boolean isOverride() {
        return compareTo(AUTO) < 0;
    }

    /** The ids that it can be aimed at; none for those that concern the whole site or an alarm. */
    public List<Id> subjects(Site site) {
        Stream<Id> gensets = site.gensets().stream().map(Genset::id);
        Stream<Id> breakers = Stream.concat(
                site.cpus().stream().flatMap(cpu -> cpu.breakers().stream()),
                site.importConnections().stream().map(ImportConnection::id));
        Stream<Id> ids = switch (this) {
            case RUN, STOP, SERVICED -> gensets;
            case LIMIT ->
                site.sources().stream()
                        .filter(source -> source instanceof Curtailable || source instanceof EnergyStorage)
                        .map(Source::id);
            case HEAT ->
                site.gensets().stream().filter(one -> one.chp().isPresent()).map(Genset::id);
            case OPEN, LOCK_OUT, RELEASE -> breakers;
            case SHED -> site.categoryIds().stream().skip(1);
            case AUTO -> Stream.of(RUN, LIMIT, OPEN, SHED).flatMap(action -> action.subjects(site).stream());
            case RESET -> Stream.concat(gensets, breakers);
            case EMERGENCY_STOP, RESUME, BLACK_START, ACKNOWLEDGE, CLEAR -> Stream.empty();
        };
        return ids.distinct().toList();
    }
}
