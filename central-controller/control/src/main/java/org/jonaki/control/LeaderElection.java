package org.jonaki.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Settles which of two controllers commands a microgrid. One that holds a lock-out or an emergency stop wins. Failing
 * that, the one that already commands goes on, or else the one that started first. The other yields.
 */
final class LeaderElection {
    private static final Duration RIVAL_TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_RIVALS = 8;

    private final Id microgrid;
    private final Id runId;
    private final long epoch;
    private final Map<Id, NetworkTime> lastBeaconByRun = new HashMap<>();
    private Beacon.Claim claim = Beacon.Claim.STARTING;
    private NetworkTime rivalLastAlive = NetworkTime.LONG_AGO;

    LeaderElection(Id microgrid, Id runId, long epoch) {
        this.microgrid = microgrid;
        this.runId = runId;
        this.epoch = epoch;
    }

    void receive(List<Message> inbox, NetworkTime now) {
        lastBeaconByRun.values().removeIf(at -> now.isAtLeastAfter(RIVAL_TIMEOUT, at));
        for (Message message : inbox) {
            if (message instanceof Beacon other
                    && other.microgrid().equals(microgrid)
                    && !other.run().equals(runId)) {
                receive(other, now);
            }
        }
    }

    /** Stands again if it has yielded and the other controller has gone. */
    void reclaim(NetworkTime now) {
        claim = hasYielded() && !hasRival(now) ? Beacon.Claim.STARTING : claim;
    }

    void takeCommand() {
        claim = isStarting() ? Beacon.Claim.COMMANDING : claim;
    }

    void setHoldsSafetyStop(boolean holdsSafetyStop) {
        if (!hasYielded() && holdsSafetyStop != (claim == Beacon.Claim.GUARDING)) {
            claim = holdsSafetyStop ? Beacon.Claim.GUARDING : Beacon.Claim.COMMANDING;
        }
    }

    boolean isStarting() {
        return claim == Beacon.Claim.STARTING;
    }

    boolean hasYielded() {
        return claim == Beacon.Claim.YIELDED;
    }

    boolean hasRival(NetworkTime now) {
        return !now.isAtLeastAfter(RIVAL_TIMEOUT, rivalLastAlive);
    }

    Beacon beacon() {
        return new Beacon(microgrid, runId, epoch, claim, Set.copyOf(lastBeaconByRun.keySet()));
    }

    /** Only a beacon that names this run proves a rival. Any other may be an echo of this controller's last run. */
    private void receive(Beacon other, NetworkTime now) {
        if (lastBeaconByRun.size() < MAX_RIVALS || lastBeaconByRun.containsKey(other.run())) {
            lastBeaconByRun.put(other.run(), now);
        }
        if (other.hears().contains(runId)) {
            boolean earlier = other.epoch() == epoch ? other.run().compareTo(runId) < 0 : other.epoch() < epoch;
            boolean stronger = other.claim() == claim ? earlier : other.claim().compareTo(claim) > 0;
            claim = stronger ? Beacon.Claim.YIELDED : claim;
            rivalLastAlive = now;
        }
    }
}
