package org.jonaki.agent.device;

import static org.jonaki.agent.device.SunSpecPoint.A;
import static org.jonaki.agent.device.SunSpecPoint.A_SF;
import static org.jonaki.agent.device.SunSpecPoint.Hz;
import static org.jonaki.agent.device.SunSpecPoint.Hz_SF;
import static org.jonaki.agent.device.SunSpecPoint.PhVphA;
import static org.jonaki.agent.device.SunSpecPoint.St;
import static org.jonaki.agent.device.SunSpecPoint.VAr;
import static org.jonaki.agent.device.SunSpecPoint.VAr_SF;
import static org.jonaki.agent.device.SunSpecPoint.V_SF;
import static org.jonaki.agent.device.SunSpecPoint.W;
import static org.jonaki.agent.device.SunSpecPoint.WH;
import static org.jonaki.agent.device.SunSpecPoint.WH_SF;
import static org.jonaki.agent.device.SunSpecPoint.W_SF;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;

/** Finds a SunSpec device's models, whose addresses differ with firmware and settings, and reads its inverter. */
final class SunSpecDevice {
    private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
    private static final int MARKER = 0x5375_6E53;
    private static final int END = 0xFFFF;
    private static final int MAX_MODELS = 64;

    private final Map<Integer, Integer> addressOfModel = new HashMap<>();

    Sample readInverter(Registers registers) throws DeviceException {
        SunSpecModel inverter = readUpTo(registers, St);
        return new Sample(
                state(inverter.code(St)),
                Readings.builder()
                        .with(Quantity.POWER_W, inverter.signed(W, W_SF))
                        .with(Quantity.REACTIVE_VAR, inverter.signed(VAr, VAr_SF))
                        .with(Quantity.VOLTAGE_V, inverter.unsigned(PhVphA, V_SF))
                        .with(Quantity.CURRENT_A, inverter.unsigned(A, A_SF))
                        .with(Quantity.FREQUENCY_HZ, inverter.unsigned(Hz, Hz_SF))
                        .with(Quantity.EXPORT_WH, inverter.counter(WH, WH_SF))
                        .build());
    }

    /** Reads the model that holds a point, from its start up to that point. */
    SunSpecModel readUpTo(Registers registers, SunSpecPoint last) throws DeviceException {
        if (addressOfModel.isEmpty()) {
            addressOfModel.putAll(discover(registers));
        }
        Integer address = addressOfModel.get(last.model);
        if (address != null) {
            var model = new SunSpecModel(registers, address, last);
            if (family(model.id()) == last.model) {
                return model;
            }
        }
        // New firmware may have moved it, and a write to the old place could set anything.
        addressOfModel.clear();
        throw DeviceException.failure("it offers no SunSpec model " + last.model);
    }

    private static Map<Integer, Integer> discover(Registers registers) throws DeviceException {
        var found = new HashMap<Integer, Integer>();
        int address = base(registers) + 2;
        for (int count = 0; count < MAX_MODELS && address < END; count++) {
            Optional<Block> head = pairAt(registers, address);
            if (head.isEmpty() || head.get().uint16(address) == END) {
                break;
            }
            found.putIfAbsent(family(head.get().uint16(address)), address);
            address += 2 + head.get().uint16(address + 1);
        }
        return found;
    }

    private static int base(Registers registers) throws DeviceException {
        for (int base : BASES) {
            if (pairAt(registers, base)
                    .filter(pair -> pair.int32(base) == MARKER)
                    .isPresent()) {
                return base;
            }
        }
        throw DeviceException.failure("it answers, but is no SunSpec device. Check the unit id and the profile");
    }

    /** Empty if refused, which only means that nothing is there: SMA refuses even its end marker. */
    private static Optional<Block> pairAt(Registers registers, int address) throws DeviceException {
        try {
            return Optional.of(Block.holding(registers, address, address + 1));
        } catch (DeviceException e) {
            if (e.isRefusal()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Split-phase and three-phase inverters have the single-phase layout. */
    private static int family(int model) {
        return model == 102 || model == 103 ? 101 : model;
    }

    private static SourceState state(int code) {
        return switch (code) {
            case 1, 2, 8 -> SourceState.STOPPED;
            case 3 -> SourceState.STARTING;
            case 4, 5 -> SourceState.RUNNING;
            case 6 -> SourceState.STOPPING;
            case 7 -> SourceState.FAULT;
            default -> SourceState.UNKNOWN;
        };
    }
}
