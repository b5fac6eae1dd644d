package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;

/** One sample for each of a CPU's devices, in their order. */
record DeviceSamples(List<DeviceConfig> devices, List<DeviceSample> samples) {
    SourceState state(DeviceConfig device) {
        return samples.get(indexOf(device.id())).state();
    }

    /** None if no such device is fitted. */
    Readings readings(Id device) {
        int index = indexOf(device);
        return index < 0 ? Readings.NONE : samples.get(index).readings();
    }

    OptionalDouble powerW(Id device) {
        return readings(device).valid(Quantity.POWER_W);
    }

    List<DeviceConfig> inState(List<DeviceConfig> some, SourceState state) {
        return some.stream().filter(device -> state(device) == state).toList();
    }

    /** One quantity of each device, or nothing if there is no device or any of them gives no valid value. */
    Optional<DoubleStream> values(List<DeviceConfig> some, Quantity quantity) {
        double[] values = some.stream()
                .flatMapToDouble(device -> readings(device.id()).valid(quantity).stream())
                .toArray();
        return values.length > 0 && values.length == some.size()
                ? Optional.of(DoubleStream.of(values))
                : Optional.empty();
    }

    Optional<Double> totalW(List<DeviceConfig> some) {
        return values(some, Quantity.POWER_W).map(DoubleStream::sum);
    }

    List<Report.Source> sources() {
        return devices.stream()
                .filter(device -> device.role().isSource())
                .map(source -> new Report.Source(source.id(), state(source), readings(source.id())))
                .toList();
    }

    DeviceSamples withState(DeviceConfig device, SourceState state) {
        return with(device.id(), sample -> new DeviceSample(state, sample.readings()));
    }

    DeviceSamples withReading(Id device, Quantity quantity, double value) {
        return with(
                device,
                sample -> new DeviceSample(sample.state(), sample.readings().with(quantity, value)));
    }

    /** The same if no such device is fitted. */
    private DeviceSamples with(Id device, UnaryOperator<DeviceSample> change) {
        var changed = new ArrayList<>(samples);
        int index = indexOf(device);
        if (index >= 0) {
            changed.set(index, change.apply(samples.get(index)));
        }
        return new DeviceSamples(devices, changed);
    }

    private int indexOf(Id device) {
        for (int index = 0; index < samples.size(); index++) {
            if (devices.get(index).id().equals(device)) {
                return index;
            }
        }
        return -1;
    }
}
