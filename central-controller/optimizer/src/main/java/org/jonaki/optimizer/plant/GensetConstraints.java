package org.jonaki.optimizer.plant;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.jonaki.model.site.Genset;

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
        int broken = 0;
        int off = 0;
        int noStart = 0;
        int on = 0;
        int noStop = 0;
        int quiet = 0;
        for (int i = 0; i < plant.gensets().size(); i++) {
            Genset genset = plant.gensets().get(i);
            Genset.Timetable hours = genset.timetable();
            broken |= bit(i, plant.isOut(genset.id(), start));
            off |= bit(i, hours.off().touches(start, length, zone));
            noStart |= bit(i, hours.off().touches(start, genset.minRun(), zone));
            on |= bit(i, hours.on().touches(start, length, zone));
            noStop |= bit(i, hours.on().touches(start, genset.minRest(), zone));
            quiet |= bit(i, hours.quiet().touches(start, length, zone));
        }
        return new GensetConstraints(broken, off, off | noStart, on, on | noStop, quiet);
    }

    private static int bit(int genset, boolean set) {
        return set ? 1 << genset : 0;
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
