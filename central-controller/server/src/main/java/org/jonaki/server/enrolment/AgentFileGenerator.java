package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.input.Range;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.request.ApprovalFields;
import org.jonaki.server.request.RequestValues;

/** Writes a household's agent file, from the technician's approval and the devices that the CPU has found. */
record AgentFileGenerator(Site site, Cpu cpu, ApprovalFields wiring, List<Inventory.Device> devices) {
    /** Tells a generated file from one that a person wrote. */
    static final String GENERATED_MARK = "# Written by the controller.\n";

    /** Free on every Pi's header, and none of them pulled up at boot. */
    static final List<Integer> DEFAULT_PINS = List.of(17, 27, 22, 23, 24, 25, 12, 13, 16, 19, 20, 21, 26);

    static String unmarked(String text) {
        return text.replace(GENERATED_MARK, "");
    }

    String generate() {
        if (cpu.contactor().isPresent()
                || !cpu.breakers().isEmpty()
                || site.sourcesAt(cpu).size() > 1
                || !site.sourcesAt(cpu).stream().allMatch(Pv.class::isInstance)) {
            throw RefusalException.conflict("enrolment.too-complex", cpu.id());
        }
        var lines = new ArrayList<>(List.of(
                "format: 1",
                "microgrid: " + quoted(site.id().text()),
                "cpu: " + quoted(cpu.id().text()),
                "voltage_v: " + Range.plain(site.voltageV()),
                "frequency_hz: " + Range.plain(site.frequencyHz()),
                meter()));
        array().ifPresent(lines::add);
        lines.addAll(relays());
        wiring.limitKw()
                .map(kw -> RequestValues.inRange("limit_kw", kw, Range.between(0.01, 1_000)))
                .ifPresent(kw -> lines.add("protection: {limit_kw: " + Range.plain(kw) + "}"));
        wiring.meterInterval()
                .map(text -> RequestValues.duration("meter_interval", text, "1s", "1h"))
                .ifPresent(time -> lines.add("meter_interval: " + time.toSeconds() + "s"));
        return GENERATED_MARK + String.join("\n", lines) + "\n";
    }

    private String meter() {
        Inventory.Device meter = onlyDevice("meter");
        Id profile = wiring.meterProfile().orElse(meter.profile());
        return "meter: {" + connectionKeys(meter, profile) + (wiring.meterReversed() ? ", reversed: true}" : "}");
    }

    private Optional<String> array() {
        if (cpu.sources().isEmpty()
                && !devicesOfKind("pv").isEmpty()
                && wiring.pvKw().isEmpty()
                && wiring.categories().isPresent()) {
            throw RefusalException.malformed("enrolment.no-pv-rating", cpu.id());
        }
        return site.sourcesAt(cpu).stream().findFirst().map(array -> {
            Inventory.Device inverter = onlyDevice("pv");
            String keys = connectionKeys(inverter, inverter.profile()) + ", rated_kw: " + Range.plain(array.ratedKw());
            return "sources:\n  - {id: " + quoted(array.id().text()) + ", kind: pv, " + keys + "}";
        });
    }

    /** The pins go with the categories in the order in which the technician listed those. */
    private List<String> relays() {
        List<Id> listed = wiring.categories().orElse(cpu.categories());
        List<Integer> pins = wiring.pins()
                .map(texts -> RequestValues.parseEach("pins", texts, AgentFileGenerator::pin))
                .orElse(DEFAULT_PINS.stream().limit(listed.size()).toList());
        if (pins.size() != listed.size() || Set.copyOf(pins).size() != pins.size()) {
            throw RefusalException.malformed("enrolment.different-pins", listed.size(), listed);
        }
        var lines = new ArrayList<>(cpu.categories().isEmpty() ? List.of() : List.of("relays:"));
        for (Id category : cpu.categories()) {
            String keys = "category: " + quoted(category.text()) + ", pin: " + pins.get(listed.indexOf(category));
            lines.add("  - {" + keys + (wiring.activeLow() ? ", active_low: true}" : "}"));
        }
        return lines;
    }

    private List<Inventory.Device> devicesOfKind(String kind) {
        return devices.stream()
                .filter(device -> device.kind().text().equals(kind))
                .toList();
    }

    private Inventory.Device onlyDevice(String kind) {
        List<Inventory.Device> found = devicesOfKind(kind);
        if (found.size() != 1) {
            CodedText what = CodedText.of(kind.equals("pv") ? "enrolment.solar-inverter" : "enrolment.meter");
            throw RefusalException.conflict(
                    found.isEmpty() ? "enrolment.no-device" : "enrolment.several-devices", cpu.id(), what);
        }
        return found.get(0);
    }

    private static String connectionKeys(Inventory.Device device, Id profile) {
        String line = device.line() instanceof Inventory.Serial serial
                ? "serial: %s, baud: %s, framing: %s"
                        .formatted(quoted(serial.port()), serial.baud(), quoted(serial.framing()))
                : tcp((Inventory.Tcp) device.line());
        return "profile: " + profile + ", " + line + ", unit: " + device.unit();
    }

    private static String tcp(Inventory.Tcp line) {
        return (line.rtu() ? "rtu_tcp: " : "tcp: ") + quoted(line.endpoint());
    }

    private static int pin(String text) {
        if (!text.matches("1?\\d|2[0-7]")) {
            throw new IllegalArgumentException("a pin is a number from 0 to 27");
        }
        return Integer.parseInt(text);
    }

    /** A JSON string is valid YAML too, so no text from a CPU can become a key. */
    private static String quoted(String text) {
        return TextNode.valueOf(text).toString();
    }
}
