package org.jonaki.server.enrolment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BadMessageException;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.server.request.StrictJson;

/** The enrolment tables. Only the digest of a join code is stored. */
record EnrolmentStore(Database database, Id microgrid) {
    /** A used or expired code is remembered for this long, so that its refusal can say which. */
    private static final Duration CODES_KEPT = Duration.ofDays(30);

    private static final int VERSIONS_KEPT = 20;

    List<EnrolledCpu> cpus() throws IOException {
        return database.query("""
                SELECT * FROM cpus LEFT JOIN cpu_settings
                ON cpu = id AND version = (SELECT max(version) FROM cpu_settings WHERE cpu = id)""", this::readCpu);
    }

    /** Call in a transaction. */
    void put(EnrolledCpu enrolled) throws IOException {
        Id id = enrolled.cpu();
        String approval =
                enrolled.approval().map(given -> given.json().toString()).orElse("");
        String inventory = new String(enrolled.inventory().map(Codec::encode).orElse(new byte[0]), UTF_8);
        String scan = String.join(" ", enrolled.scanLines());
        String sql = "INSERT OR REPLACE INTO cpus VALUES (?, ?, ?, ?, ?, ?, ?)";
        database.update(sql, id, enrolled.state(), enrolled.keyName(), enrolled.joined(), scan, approval, inventory);
        if (enrolled.settings().isPresent()) {
            EnrolledCpu.SettingsVersion latest = enrolled.settings().get();
            database.update("INSERT OR IGNORE INTO cpu_settings VALUES (?, ?, ?)", id, latest.number(), latest.text());
            database.update(
                    "DELETE FROM cpu_settings WHERE cpu = ? AND version <= ?", id, latest.number() - VERSIONS_KEPT);
        }
    }

    Optional<EnrolledCpu.SettingsVersion> settings(Id cpu, long number) throws IOException {
        String sql = "SELECT text FROM cpu_settings WHERE cpu = ? AND version = ?";
        return database.queryFirst(sql, row -> new EnrolledCpu.SettingsVersion(number, row.getString(1)), cpu, number);
    }

    List<Id> sheddingOrder() throws IOException {
        return database.query("SELECT category FROM shedding_order ORDER BY place", row -> new Id(row.getString(1)));
    }

    void setSheddingOrder(List<Id> order) throws IOException {
        database.inTransaction(() -> {
            database.update("DELETE FROM shedding_order");
            for (Id category : order) {
                database.update("INSERT INTO shedding_order VALUES (NULL, ?)", category);
            }
        });
    }

    /** Also deletes the codes that expired long ago. */
    long countOpenCodes(Instant now) throws IOException {
        database.update("DELETE FROM join_codes WHERE expires_ms < ?", now.minus(CODES_KEPT));
        return database.queryLong("SELECT count(*) FROM join_codes WHERE NOT used AND expires_ms > ?", now);
    }

    void addCode(String secret, JoinInvitation invitation) throws IOException {
        String cpu = invitation.cpu().map(Id::text).orElse("");
        String scan = String.join(" ", invitation.scan());
        String sql = "INSERT INTO join_codes VALUES (?, ?, ?, ?, ?, ?, 0)";
        database.update(
                sql,
                Crypto.digest(secret),
                invitation.expires(),
                cpu,
                invitation.replaces(),
                scan,
                invitation.issuer());
    }

    /** Refuses a code that is unknown or used. */
    JoinInvitation invitationFor(String secret) throws IOException {
        return database.queryFirst(
                        "SELECT * FROM join_codes WHERE digest = ?",
                        EnrolmentStore::readUnusedCode,
                        Crypto.digest(secret))
                .orElseThrow(() -> RefusalException.forbidden("enrolment.unknown-code"));
    }

    void useCode(String secret) throws IOException {
        database.update("UPDATE join_codes SET used = 1 WHERE digest = ?", Crypto.digest(secret));
    }

    int cancelCodes() throws IOException {
        return database.update("DELETE FROM join_codes WHERE NOT used");
    }

    void cancelCodesFor(Id cpu) throws IOException {
        database.update("DELETE FROM join_codes WHERE cpu = ? AND NOT used", cpu);
    }

    private static JoinInvitation readUnusedCode(ResultSet row) throws SQLException {
        if (row.getBoolean("used")) {
            throw RefusalException.forbidden("enrolment.used-code");
        }
        Optional<Id> cpu = nonEmpty(row, "cpu").map(Id::new);
        Instant expires = Instant.ofEpochMilli(row.getLong("expires_ms"));
        return new JoinInvitation(
                cpu, row.getBoolean("replaces"), words(row, "scan"), expires, row.getString("made_by"));
    }

    private EnrolledCpu readCpu(ResultSet row) throws SQLException {
        var cpu = new Id(row.getString("id"));
        long version = row.getLong("version");
        return new EnrolledCpu(
                cpu,
                Spelling.constant(EnrolledCpu.State.class, row.getString("state")),
                row.getString("key_name"),
                Instant.ofEpochMilli(row.getLong("joined_ms")),
                words(row, "scan"),
                nonEmpty(row, "approval").map(StrictJson::parse).map(CpuApproval::of),
                nonEmpty(row, "inventory").flatMap(json -> inventory(cpu, json)),
                Optional.ofNullable(row.getString("text")).map(text -> new EnrolledCpu.SettingsVersion(version, text)));
    }

    /** Empty if the microgrid has since been renamed. */
    private Optional<Inventory> inventory(Id cpu, String json) {
        try {
            String topic = Topics.of(new Inventory(microgrid, cpu, cpu, List.of(), Optional.empty(), Optional.empty()));
            return Optional.of((Inventory) Codec.decode(topic, json.getBytes(UTF_8)));
        } catch (BadMessageException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> nonEmpty(ResultSet row, String column) throws SQLException {
        return Optional.of(row.getString(column)).filter(text -> !text.isEmpty());
    }

    private static List<String> words(ResultSet row, String column) throws SQLException {
        return nonEmpty(row, column).map(text -> List.of(text.split(" ", -1))).orElse(List.of());
    }
}
