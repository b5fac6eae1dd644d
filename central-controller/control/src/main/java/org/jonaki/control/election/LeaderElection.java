package org.jonaki.control.election;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Settles which of two controllers of one microgrid commands it. One that holds a lock-out wins; else the one that already does goes on, or else the one
 * that started first. The other yields.
 *
 * @param lastBeaconByRun when each other run's beacon last came
 * @param lastChallenge when one last proved to be alive
 */
public record LeaderElection(
        Id microgrid,
        Id runId,
        long epoch,
        Beacon.Claim claim,
        Map<Id, NetworkTime> lastBeaconByRun,
        NetworkTime lastChallenge) {
    private static final Duration RIVAL_TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_RIVALS = 8;

    public static LeaderElection starting(Id microgrid, Id run, long epoch) {
        return new LeaderElection(microgrid, run, epoch, Beacon.Claim.STARTING, Map.of(), NetworkTime.LONG_AGO);
    }

    public LeaderElection update(List<Message> inbox, NetworkTime now) {
        LeaderElection next = this;
        for (Message message : inbox) {
            if (message instanceof Beacon other
                    && other.microgrid().equals(microgrid)
                    && !other.run().equals(runId)) {
                next = next.receive(other, now);
            }
        }
        return next;
    }

    /** For a controller that has run this microgrid before, and so may have it back when the other has gone. */
    public LeaderElection reclaiming(NetworkTime now) {
        return hasYielded() && !hasRival(now) ? withClaim(Beacon.Claim.STARTING) : this;
    }

    public LeaderElection commanding() {
        return claim == Beacon.Claim.STARTING ? withClaim(Beacon.Claim.COMMANDING) : this;
    }

    public LeaderElection guarding(boolean holdsALockOut) {
        if (hasYielded() || holdsALockOut == (claim == Beacon.Claim.GUARDING)) {
            return this;
        }
        return withClaim(holdsALockOut ? Beacon.Claim.GUARDING : Beacon.Claim.COMMANDING);
    }

    public boolean hasYielded() {
        return claim == Beacon.Claim.YIELDED;
    }

    public boolean hasRival(NetworkTime now) {
        return !now.isAtLeastAfter(RIVAL_TIMEOUT, lastChallenge);
    }

    public Beacon beacon(NetworkTime now) {
        return new Beacon(microgrid, runId, epoch, claim, recentRuns(now).keySet());
    }

    /** Only a beacon that names this run is judged: any other may be an echo of this controller's own last run. */
    private LeaderElection receive(Beacon other, NetworkTime now) {
        Map<Id, NetworkTime> runs = recentRuns(now);
        if (runs.size() < MAX_RIVALS || runs.containsKey(other.run())) {
            runs.put(other.run(), now);
        }
        boolean alive = other.hears().contains(runId);
        boolean earlier = other.epoch() == epoch ? other.run().compareTo(runId) < 0 : other.epoch() < epoch;
        boolean stronger = other.claim() == claim ? earlier : other.claim().compareTo(claim) > 0;
        return new LeaderElection(
                microgrid,
                runId,
                epoch,
                alive && stronger ? Beacon.Claim.YIELDED : claim,
                runs,
                alive ? now : lastChallenge);
    }

    private Map<Id, NetworkTime> recentRuns(NetworkTime now) {
        var runs = new HashMap<>(lastBeaconByRun);
        runs.values().removeIf(at -> now.isAtLeastAfter(RIVAL_TIMEOUT, at));
        return runs;
    }

    private LeaderElection withClaim(Beacon.Claim next) {
        return new LeaderElection(microgrid, runId, epoch, next, lastBeaconByRun, lastChallenge);
    }
}
