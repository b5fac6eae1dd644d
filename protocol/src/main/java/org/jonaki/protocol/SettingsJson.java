package org.jonaki.protocol;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;

/** The JSON forms of a CPU's settings and of its inventory. */
final class SettingsJson {
    private SettingsJson() {}

    static void write(Settings settings, ObjectNode json) {
        Settings.Village village = settings.village();
        json.put("cpu", settings.cpu().text()).put("boot", settings.boot().text());
        json.put("version", settings.version()).put("text", settings.text());
        json.put("voltage_v", village.voltageV()).put("frequency_hz", village.frequencyHz());
        JsonFields.putIds(json, "categories", village.categories());
    }

    static Settings readSettings(JsonFields json) {
        return new Settings(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("boot"),
                json.unsigned("version"),
                json.text("text"),
                new Settings.Village(json.number("voltage_v"), json.number("frequency_hz"), json.ids("categories")));
    }

    static void write(Inventory inventory, ObjectNode json) {
        json.put("cpu", inventory.cpu().text()).put("boot", inventory.boot().text());
        ArrayNode devices = json.putArray("devices");
        inventory.devices().forEach(device -> write(device, devices.addObject()));
        inventory.inForce().ifPresent(inForce -> write(inForce, json.putObject("in_force")));
        inventory
                .refusal()
                .ifPresent(refusal -> json.putObject("refusal")
                        .put("version", refusal.version())
                        .put("why", refusal.why()));
    }

    static Inventory readInventory(JsonFields json) {
        return new Inventory(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("boot"),
                json.objects("devices", SettingsJson::device),
                json.optional("in_force").map(SettingsJson::inForce),
                json.optional("refusal")
                        .map(refusal ->
                                new Inventory.Refusal(refusal.unsigned("version"), singleLineText(refusal, "why"))));
    }

    private static void write(Inventory.Device device, ObjectNode json) {
        json.put("kind", device.kind().text()).put("profile", device.profile().text());
        if (device.line() instanceof Inventory.Tcp tcp) {
            json.put(tcp.rtu() ? "rtu_tcp" : "tcp", tcp.endpoint());
        } else if (device.line() instanceof Inventory.Serial serial) {
            json.put("serial", serial.port()).put("baud", serial.baud()).put("framing", serial.framing());
        }
        json.put("unit", device.unit()).put("reads", device.reads());
    }

    private static Inventory.Device device(JsonFields json) {
        boolean rtu = json.has("rtu_tcp");
        Inventory.Line line = json.has("serial")
                ? new Inventory.Serial(
                        singleLineText(json, "serial"), json.unsigned("baud"), singleLineText(json, "framing"))
                : new Inventory.Tcp(singleLineText(json, rtu ? "rtu_tcp" : "tcp"), rtu);
        return new Inventory.Device(
                json.id("kind"), json.id("profile"), line, json.unsigned("unit"), singleLineText(json, "reads"));
    }

    private static void write(Inventory.InForce inForce, ObjectNode json) {
        Inventory.Limits limits = inForce.limits();
        json.put("version", inForce.version());
        json.put("voltage_v", limits.nominalV()).put("frequency_hz", limits.nominalHz());
        limits.limitW().ifPresent(watts -> json.put("limit_w", watts));
    }

    private static Inventory.InForce inForce(JsonFields json) {
        OptionalDouble limitW =
                json.has("limit_w") ? OptionalDouble.of(json.number("limit_w")) : OptionalDouble.empty();
        return new Inventory.InForce(
                json.unsigned("version"),
                new Inventory.Limits(json.number("voltage_v"), json.number("frequency_hz"), limitW));
    }

    /** These texts reach logs and people's screens. */
    private static String singleLineText(JsonFields json, String name) {
        String text = json.text(name);
        if (text.length() > Inventory.LONGEST_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    name + " must be one line of at most " + Inventory.LONGEST_TEXT + " characters");
        }
        return text;
    }
}
