package org.jonaki.agent.enrolment;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jonaki.protocol.Inventory;

/** Finds the devices on the lines that a join code named. */
public interface DeviceDiscovery {
    /** It may take minutes, and ends early once {@code cancelled} is true. */
    List<Inventory.Device> run(List<String> lines, BooleanSupplier cancelled);
}
