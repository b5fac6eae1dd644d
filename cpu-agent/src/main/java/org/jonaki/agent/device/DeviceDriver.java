package org.jonaki.agent.device;

import java.time.Duration;
import java.util.List;
import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.PointCondition;
import org.jonaki.agent.profile.WriteStep;
import org.jonaki.protocol.time.NetworkTime;
import org.jspecify.annotations.Nullable;

/** Reads and commands one device as its profile says. Used by one thread only. */
public final class DeviceDriver {
    /** Counters and the like move slowly, and reading them takes time from the bus. */
    private static final Duration FULL_READ_PERIOD = Duration.ofSeconds(5);

    private final RegisterBus bus;
    private final DeviceInstallation installation;
    private final ActionWriter actionWriter;
    private @Nullable DeviceReader reader;
    private NetworkTime lastFullRead = NetworkTime.LONG_AGO;

    public DeviceDriver(RegisterBus bus, DeviceInstallation installation) {
        this.bus = bus;
        this.installation = installation;
        this.actionWriter = new ActionWriter(installation);
    }

    /** For a device that is in no agent file, as in a scan. */
    public DeviceDriver(RegisterBus bus, DeviceProfile profile, DeviceRole role, int unit, double ratedKw) {
        this(bus, new DeviceInstallation(ProfileLibrary.withRegisters(profile), role, unit, ratedKw, false));
    }

    /** The first read, and the first after a failure, takes every value. */
    public DeviceSample read(NetworkTime now) throws DeviceException {
        try {
            DeviceReader deviceReader = reader();
            boolean fullRead = lastFullRead.equals(NetworkTime.LONG_AGO)
                    || (!deviceReader.readsInRotation() && now.isAtLeastAfter(FULL_READ_PERIOD, lastFullRead));
            DeviceSample sample = deviceReader.read(bus, fullRead);
            lastFullRead = fullRead ? now : lastFullRead;
            return sample;
        } catch (DeviceException e) {
            throw resetAfter(e);
        }
    }

    /** Returns false if the device has no such action. Only a limit looks at {@code watts}. */
    public boolean execute(DeviceAction action, double watts, NetworkTime now) throws DeviceException {
        try {
            for (RegisterBlock block : reader().blocks) {
                List<WriteStep> steps = block.map.actions().get(action);
                if (steps != null) {
                    actionWriter.execute(bus, block, steps, watts, now);
                    return true;
                }
            }
            return false;
        } catch (DeviceException e) {
            throw resetAfter(e);
        }
    }

    /** Whether the device has the identity that its profile gives. Each point is read alone, as some makers require. */
    public boolean isRecognised() throws DeviceException {
        RegisterBlock first = reader().blocks.get(0);
        for (PointCondition identityCheck : installation.profile().identity()) {
            first.fetch(bus, first.requestsFor(List.of(identityCheck.point())));
            if (!first.holds(List.of(identityCheck))) {
                return false;
            }
        }
        return installation.profile().isSunSpec()
                || !installation.profile().identity().isEmpty();
    }

    private DeviceReader reader() throws DeviceException {
        if (reader == null) {
            List<RegisterBlock> blocks = installation.profile().isSunSpec()
                    ? new SunSpecDiscovery(bus, installation).blocks()
                    : List.of(new RegisterBlock(installation.profile().maps().get(0), 0, installation));
            reader = new DeviceReader(blocks, installation);
            lastFullRead = NetworkTime.LONG_AGO;
        }
        return reader;
    }

    /** A device that answers wrongly may have been replaced or updated, so its registers are located again. */
    private DeviceException resetAfter(DeviceException failure) {
        if (failure.kind() == DeviceException.Kind.PROFILE_MISMATCH || failure.kind() == DeviceException.Kind.REFUSED) {
            reader = null;
        }
        lastFullRead = NetworkTime.LONG_AGO;
        return failure;
    }
}
