package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.OptionalDouble;

/** The JSON forms of a CPU's settings and of its inventory. */
final class SettingsJson {
    private SettingsJson() {}

    static void write(Settings settings, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", settings.cpu().text());
        json.writeStringField("boot", settings.boot().text());
        json.writeNumberField("version", settings.version());
        json.writeStringField("text", settings.text());
        json.writeNumberField("voltage_v", settings.village().voltageV());
        json.writeNumberField("frequency_hz", settings.village().frequencyHz());
        JsonFields.writeIds("categories", settings.village().categories(), json);
    }

    static Settings readSettings(JsonFields json) {
        return new Settings(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("boot"),
                json.nonNegativeInteger("version"),
                json.text("text"),
                new Settings.Village(json.number("voltage_v"), json.number("frequency_hz"), json.ids("categories")));
    }

    static void write(Inventory inventory, JsonGenerator json) throws IOException {
        json.writeStringField("cpu", inventory.cpu().text());
        json.writeStringField("boot", inventory.boot().text());
        json.writeArrayFieldStart("devices");
        for (Inventory.Device device : inventory.devices()) {
            write(device, json);
        }
        json.writeEndArray();
        if (inventory.inForce().isPresent()) {
            write(inventory.inForce().get(), json);
        }
        if (inventory.refusal().isPresent()) {
            json.writeObjectFieldStart("refusal");
            json.writeNumberField("version", inventory.refusal().get().version());
            json.writeStringField("why", inventory.refusal().get().why());
            json.writeEndObject();
        }
    }

    static Inventory readInventory(JsonFields json) {
        return new Inventory(
                json.id("microgrid"),
                json.id("cpu"),
                json.id("boot"),
                json.list("devices", item -> device(new JsonFields(item))),
                json.optional("in_force").map(SettingsJson::inForce),
                json.optional("refusal")
                        .map(refusal -> new Inventory.Refusal(
                                refusal.nonNegativeInteger("version"), singleLineText(refusal, "why"))));
    }

    private static void write(Inventory.Device device, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", device.kind().text());
        json.writeStringField("profile", device.profile().text());
        if (device.line() instanceof Inventory.Tcp tcp) {
            json.writeStringField(tcp.rtu() ? "rtu_tcp" : "tcp", tcp.endpoint());
        } else if (device.line() instanceof Inventory.Serial serial) {
            json.writeStringField("serial", serial.port());
            json.writeNumberField("baud", serial.baud());
            json.writeStringField("framing", serial.framing());
        }
        json.writeNumberField("unit", device.unit());
        json.writeStringField("reads", device.reads());
        json.writeEndObject();
    }

    private static Inventory.Device device(JsonFields json) {
        boolean rtu = json.has("rtu_tcp");
        Inventory.Line line = json.has("serial")
                ? new Inventory.Serial(
                        singleLineText(json, "serial"),
                        json.nonNegativeInteger("baud"),
                        singleLineText(json, "framing"))
                : new Inventory.Tcp(singleLineText(json, rtu ? "rtu_tcp" : "tcp"), rtu);
        return new Inventory.Device(
                json.id("kind"),
                json.id("profile"),
                line,
                json.nonNegativeInteger("unit"),
                singleLineText(json, "reads"));
    }

    private static void write(Inventory.InForce inForce, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("in_force");
        json.writeNumberField("version", inForce.version());
        json.writeNumberField("voltage_v", inForce.limits().nominalV());
        json.writeNumberField("frequency_hz", inForce.limits().nominalHz());
        if (inForce.limits().limitW().isPresent()) {
            json.writeNumberField("limit_w", inForce.limits().limitW().getAsDouble());
        }
        json.writeEndObject();
    }

    private static Inventory.InForce inForce(JsonFields json) {
        OptionalDouble limitW =
                json.has("limit_w") ? OptionalDouble.of(json.number("limit_w")) : OptionalDouble.empty();
        return new Inventory.InForce(
                json.nonNegativeInteger("version"),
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
