package org.jonaki.optimizer.plant;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.IntStream;

/**
 * What faults and timetables ask of the gensets in one span, as sets of gensets. A fault overrides a minimum run,
 * which overrides off hours, which override on hours; so some set of gensets is always allowed.
 *
 * @param noStart those whose minimum run would reach into their off hours
 * @param noStop those whose minimum rest would reach into their on hours
 */
public record GensetConstraints(int unavailable, int off, int noStart, int on, int noStop, int quiet) {

    static GensetConstraints of(DispatchModel plant, Instant start, Duration length) {
        ZoneId zone = plant.site().timezone();
        int off = plant.gensetsWhere(genset -> genset.timetable().off().touches(start, length, zone));
        int on = plant.gensetsWhere(genset -> genset.timetable().on().touches(start, length, zone));
        return new GensetConstraints(
                plant.gensetsWhere(genset -> plant.isOut(genset.id(), start)),
                off,
                off | plant.gensetsWhere(genset -> genset.timetable().off().touches(start, genset.minRun(), zone)),
                on,
                on | plant.gensetsWhere(genset -> genset.timetable().on().touches(start, genset.minRest(), zone)),
                plant.gensetsWhere(genset -> genset.timetable().quiet().touches(start, length, zone)));
    }

    /** Those that must run next, where {@code locked} are still within a minimum run or rest. */
    public int mustRun(int running, int locked) {
        return ~unavailable & ((running & (locked | (noStop & ~off))) | (~running & ~locked & on & ~noStart));
    }

    public int mustRest(int running, int locked) {
        return unavailable | (running & ~locked & off) | (~running & (locked | noStart));
    }

    /** The sets that may run next; never none. The present set comes first, so that it wins a tie. */
    public int[] allowedSets(int sets, int running, int locked) {
        return IntStream.range(0, sets)
                .map(switched -> running ^ switched)
                .filter(next -> allows(running, locked, next))
                .toArray();
    }

    public boolean allows(int running, int locked, int next) {
        return (mustRun(running, locked) & ~next) == 0 && (mustRest(running, locked) & next) == 0;
    }
}
