package org.jonaki.control.fleet;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.Moment;

/**
 * Settles which of two controllers of one microgrid commands it. One that holds a lock-out wins; else the one that already does goes on, or else the one
 * that started first. The other yields.
 *
 * @param heard when each other run's beacon last came
 * @param challenged when one last proved to be alive
 */
public record Rivalry(Id microgrid, Id run, long epoch, Beacon.Claim claim, Map<Id, Moment> heard, Moment challenged) {
    private static final Duration REMEMBERED = Duration.ofSeconds(60);
    private static final int MOST_RIVALS = 8;

    public static Rivalry starting(Id microgrid, Id run, long epoch) {
        return new Rivalry(microgrid, run, epoch, Beacon.Claim.STARTING, Map.of(), Moment.LONG_AGO);
    }

    public Rivalry after(List<Message> inbox, Moment now) {
        Rivalry next = this;
        for (Message message : inbox) {
            if (message instanceof Beacon other
                    && other.microgrid().equals(microgrid)
                    && !other.run().equals(run)) {
                next = next.hearing(other, now);
            }
        }
        return next;
    }

    /** For a controller that has run this microgrid before, and so may have it back when the other has gone. */
    public Rivalry reclaiming(Moment now) {
        return hasYielded() && !hasARival(now) ? claiming(Beacon.Claim.STARTING) : this;
    }

    public Rivalry commanding() {
        return claim == Beacon.Claim.STARTING ? claiming(Beacon.Claim.COMMANDING) : this;
    }

    public Rivalry guarding(boolean holdsALockOut) {
        if (hasYielded() || holdsALockOut == (claim == Beacon.Claim.GUARDING)) {
            return this;
        }
        return claiming(holdsALockOut ? Beacon.Claim.GUARDING : Beacon.Claim.COMMANDING);
    }

    public boolean hasYielded() {
        return claim == Beacon.Claim.YIELDED;
    }

    public boolean hasARival(Moment now) {
        return !now.isAtLeast(REMEMBERED, challenged);
    }

    public Beacon beacon(Moment now) {
        return new Beacon(microgrid, run, epoch, claim, recent(now).keySet());
    }

    /** Only a beacon that names this run is judged: any other may be an echo of this controller's own last run. */
    private Rivalry hearing(Beacon other, Moment now) {
        Map<Id, Moment> runs = recent(now);
        if (runs.size() < MOST_RIVALS || runs.containsKey(other.run())) {
            runs.put(other.run(), now);
        }
        boolean alive = other.hears().contains(run);
        boolean earlier = other.epoch() == epoch ? other.run().compareTo(run) < 0 : other.epoch() < epoch;
        boolean stronger = other.claim() == claim ? earlier : other.claim().compareTo(claim) > 0;
        return new Rivalry(
                microgrid,
                run,
                epoch,
                alive && stronger ? Beacon.Claim.YIELDED : claim,
                runs,
                alive ? now : challenged);
    }

    private Map<Id, Moment> recent(Moment now) {
        var runs = new HashMap<>(heard);
        runs.values().removeIf(at -> now.isAtLeast(REMEMBERED, at));
        return runs;
    }

    private Rivalry claiming(Beacon.Claim next) {
        return new Rivalry(microgrid, run, epoch, next, heard, challenged);
    }
}
