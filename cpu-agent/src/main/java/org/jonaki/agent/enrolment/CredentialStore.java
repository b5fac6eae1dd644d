package org.jonaki.agent.enrolment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.protocol.trust.SecretFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files in an agent's data folder that say who it is and what it runs by. Only their owner may read them. */
public record CredentialStore(Path folder) {
    private static final Logger LOG = LoggerFactory.getLogger(CredentialStore.class);
    private static final String MEMBERSHIP = "membership.json";
    private static final String JOINING = "joining.json";
    private static final String SETTINGS = "settings.json";
    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 64 * 1024;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The last settings that worked, with the identity and the key that the CPU had then. */
    public record StoredSettings(String identity, String keyName, long version, String text) {
        public boolean isOf(Membership member) {
            return identity.equals(member.identity());
        }

        /** Profiles' paths are taken from {@code folder}. */
        public AgentConfig parse(Path folder) {
            return AgentFile.parse(new TextFile("settings-" + version + ".yaml", text), folder);
        }

        /** Throws {@link BadInputException}, with the cause for the technician, unless they suit this CPU and village. */
        public AgentConfig parseFor(Membership member, Settings.Village village, Path folder) {
            AgentConfig config = parse(folder);
            if (!member.isOf(config)) {
                throw new BadInputException(
                        "they are for %s of %s, but this is %s".formatted(config.cpu(), config.microgrid(), member));
            }
            if (config.protection().nominalV() != village.voltageV()
                    || config.protection().nominalHz() != village.frequencyHz()) {
                throw new BadInputException("the village has %s V and %s Hz. Give those as voltage_v and frequency_hz."
                        .formatted(Range.plain(village.voltageV()), Range.plain(village.frequencyHz())));
            }
            List<String> known =
                    village.categories().stream().map(Id::text).sorted().toList();
            for (Id category : config.categories()) {
                if (!known.contains(category.text())) {
                    throw new BadInputException(
                            "the village has no category " + category + ". " + Spelling.hint(category.text(), known));
                }
            }
            return config;
        }
    }

    /** Short texts by which the commands and a running agent tell each other things. */
    public enum NoteFile {
        /** A code that the agent is to join with. */
        JOIN_CODE,
        /** How the last attempt to join went. */
        JOIN_OUTCOME,
        /** Digests of the codes that have been used, since one on the SD card cannot be deleted. */
        SPENT_CODES,
        /** HOST:PORT, to try before the addresses that the controller gave. */
        CONTROLLER_ADDRESS
    }

    public Optional<Membership> membership() {
        return read(MEMBERSHIP, json -> {
            EnrolmentGrant grant = EnrolmentGrant.read(json.path("grant"));
            PrivateKey key = Pem.privateKey(json.path("key").asText());
            var keys = new KeyPair(grant.certificate().getPublicKey(), key);
            return new Membership(
                    keys, grant, json.path("host").asText(), json.path("port").asInt());
        });
    }

    void save(Membership membership) throws IOException {
        ObjectNode json =
                JSON.createObjectNode().put("key", Pem.of(membership.keys().getPrivate()));
        json.put("host", membership.host()).put("port", membership.port());
        write(MEMBERSHIP, json.set("grant", membership.grant().json()));
    }

    /** Stored before it is used, so that a code whose answer was lost can be tried again with the same key. */
    KeyPair keyFor(JoinCode code) throws IOException {
        String digest = Crypto.digest(code.secret());
        JsonNode stored = read(JOINING, json -> json).orElse(JSON.missingNode());
        if (stored.path("code").asText().equals(digest)) {
            return new KeyPair(
                    Pem.publicKey(stored.path("public").asText()),
                    Pem.privateKey(stored.path("key").asText()));
        }
        KeyPair keys = Crypto.generateKeyPair();
        ObjectNode made = JSON.createObjectNode().put("code", digest);
        write(JOINING, made.put("public", Pem.of(keys.getPublic())).put("key", Pem.of(keys.getPrivate())));
        return keys;
    }

    void endJoining() throws IOException {
        Files.deleteIfExists(folder.resolve(JOINING));
    }

    public Optional<StoredSettings> settings() {
        return read(
                SETTINGS,
                json -> new StoredSettings(
                        json.path("place").asText(),
                        json.path("key_name").asText(),
                        json.path("version").asLong(),
                        json.path("text").asText()));
    }

    public void save(StoredSettings settings) throws IOException {
        ObjectNode json = JSON.createObjectNode().put("place", settings.identity());
        json.put("key_name", settings.keyName()).put("version", settings.version());
        write(SETTINGS, json.put("text", settings.text()));
    }

    public Optional<String> read(NoteFile note) {
        return text(file(note)).map(String::strip);
    }

    public void write(NoteFile note, String text) throws IOException {
        SecretFile.write(file(note), text + "\n");
    }

    /** A note that root leaves is root's alone, and the agent could not read it. */
    public void requireOwnership() throws IOException {
        Path probe = Files.createTempFile(folder, "probe", null);
        try {
            if (!Files.getOwner(probe).equals(Files.getOwner(folder))) {
                throw new IOException("the folder is another user's");
            }
        } finally {
            Files.delete(probe);
        }
    }

    public void remove(NoteFile note) throws IOException {
        Files.deleteIfExists(file(note));
    }

    Path file(NoteFile note) {
        return folder.resolve(Spelling.word(note));
    }

    private void write(String name, ObjectNode json) throws IOException {
        SecretFile.write(folder.resolve(name), json.put("format", FORMAT).toPrettyString());
    }

    /** A damaged file counts as none, since control must go on. The parser's message might quote the key. */
    private <T> Optional<T> read(String name, Function<JsonNode, T> reader) {
        Path file = folder.resolve(name);
        Optional<String> text = text(file);
        try {
            if (text.isEmpty()) {
                return Optional.empty();
            }
            JsonNode json = JSON.readTree(text.get());
            if (json.path("format").asInt() > FORMAT) {
                throw new BadInputException(file + ": a later Jonaki wrote this. Upgrade this one.");
            }
            return Optional.of(reader.apply(json));
        } catch (JsonProcessingException | IllegalArgumentException e) {
            LOG.error("{} is damaged, and is passed over. Join again with a code that replaces this CPU", file);
            return Optional.empty();
        }
    }

    private static Optional<String> text(Path file) {
        // java.io.File, because it throws nothing when the file is not there, as a note nearly never is.
        if (!file.toFile().exists()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(new String(in.readNBytes(MAX_BYTES), UTF_8));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read. Run this as the agent's user.", e);
        }
    }
}
