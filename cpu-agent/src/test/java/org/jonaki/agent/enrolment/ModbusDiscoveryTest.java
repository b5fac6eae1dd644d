package org.jonaki.agent.enrolment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.jonaki.agent.device.FakeBus;
import org.jonaki.protocol.Inventory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModbusDiscoveryTest {
    @Test
    void namesAUsbPortByItsSocketAndLeavesOtherPortsAlone(@TempDir Path dev) throws IOException {
        Path socket = Files.createDirectories(dev.resolve("serial/by-path")).resolve("platform-usb-0:1.2-port0");
        Files.createSymbolicLink(socket, Files.createFile(dev.resolve("ttyUSB3")));
        Files.createFile(dev.resolve("ttyS0"));
        var tried = new HashSet<String>();

        List<Inventory.Device> found = new ModbusDiscovery(
                        address -> {
                            tried.add(address.toString());
                            return FakeBus.eastron(230, 100);
                        },
                        dev)
                .run(List.of("usb"), () -> false);

        assertThat(tried).containsExactly(socket.toString());
        assertThat(found)
                .first()
                .extracting(Inventory.Device::line)
                .isEqualTo(new Inventory.Serial(socket.toString(), 9_600, "8N1"));
    }
}
