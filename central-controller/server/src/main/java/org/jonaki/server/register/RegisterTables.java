package org.jonaki.server.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BadMessageException;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.form.Form;
import org.jonaki.server.store.Sql;

/** The register's rows in SQLite. Of a join code, only the digest is stored. */
record RegisterTables(Sql sql, Id microgrid) {
    /** A used or expired code is remembered for this long, so that its refusal can say which. */
    private static final Duration CODES_KEPT = Duration.ofDays(30);

    private static final int VERSIONS_KEPT = 20;

    record Code(Invitation invitation, boolean used) {}

    List<Member> members() throws IOException {
        return sql.query("""
                SELECT * FROM cpus LEFT JOIN cpu_settings
                ON cpu = id AND version = (SELECT max(version) FROM cpu_settings WHERE cpu = id)""", this::member);
    }

    /** To be part of a whole change. */
    void put(Member member) throws IOException {
        String id = member.cpu().text();
        sql.update(
                "INSERT OR REPLACE INTO cpus VALUES (?, ?, ?, ?, ?, ?, ?)",
                id,
                Spelling.word(member.state()),
                member.keyName(),
                member.joined().toEpochMilli(),
                String.join(" ", member.scan()),
                member.approval()
                        .map(approval -> approval.form().json().toString())
                        .orElse(""),
                member.found()
                        .map(found -> new String(Codec.encode(found), UTF_8))
                        .orElse(""));
        if (member.settings().isPresent()) {
            Member.Version latest = member.settings().get();
            sql.update("INSERT OR IGNORE INTO cpu_settings VALUES (?, ?, ?)", id, latest.number(), latest.text());
            sql.update("DELETE FROM cpu_settings WHERE cpu = ? AND version <= ?", id, latest.number() - VERSIONS_KEPT);
        }
    }

    Optional<Member.Version> settings(Id cpu, long number) throws IOException {
        return sql
                .query(
                        "SELECT text FROM cpu_settings WHERE cpu = ? AND version = ?",
                        row -> new Member.Version(number, row.getString("text")),
                        cpu.text(),
                        number)
                .stream()
                .findFirst();
    }

    List<Id> sheddingOrder() throws IOException {
        return sql.query("SELECT category FROM shedding_order ORDER BY place", row -> new Id(row.getString(1)));
    }

    void setSheddingOrder(List<Id> order) throws IOException {
        sql.whole(() -> {
            sql.update("DELETE FROM shedding_order");
            sql.updateEach(
                    "INSERT INTO shedding_order VALUES (NULL, ?)",
                    order.stream().map(id -> List.<Object>of(id.text())).toList());
        });
    }

    /** Also clears the old ones out. */
    int openCodes(Instant now) throws IOException {
        sql.update(
                "DELETE FROM join_codes WHERE expires_ms < ?",
                now.minus(CODES_KEPT).toEpochMilli());
        return sql.query(
                        "SELECT count(*) FROM join_codes WHERE NOT used AND expires_ms > ?",
                        row -> row.getInt(1),
                        now.toEpochMilli())
                .get(0);
    }

    void addCode(String secret, Invitation invitation) throws IOException {
        sql.update(
                "INSERT INTO join_codes VALUES (?, ?, ?, ?, ?, ?, 0)",
                Keys.digest(secret),
                invitation.expires().toEpochMilli(),
                invitation.cpu().map(Id::text).orElse(""),
                invitation.replaces(),
                String.join(" ", invitation.scan()),
                invitation.by());
    }

    Optional<Code> code(String secret) throws IOException {
        return sql
                .query("SELECT * FROM join_codes WHERE digest = ?", RegisterTables::code, Keys.digest(secret))
                .stream()
                .findFirst();
    }

    void useCode(String secret) throws IOException {
        sql.update("UPDATE join_codes SET used = 1 WHERE digest = ?", Keys.digest(secret));
    }

    int voidCodes() throws IOException {
        return sql.update("DELETE FROM join_codes WHERE NOT used");
    }

    void voidCodesFor(Id cpu) throws IOException {
        sql.update("DELETE FROM join_codes WHERE cpu = ? AND NOT used", cpu.text());
    }

    private static Code code(ResultSet row) throws SQLException {
        return new Code(
                new Invitation(
                        filled(row, "cpu").map(Id::new),
                        row.getBoolean("replaces"),
                        words(row, "scan"),
                        Instant.ofEpochMilli(row.getLong("expires_ms")),
                        row.getString("made_by")),
                row.getBoolean("used"));
    }

    private Member member(ResultSet row) throws SQLException {
        var cpu = new Id(row.getString("id"));
        long version = row.getLong("version");
        return new Member(
                cpu,
                Member.State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getString("key_name"),
                Instant.ofEpochMilli(row.getLong("joined_ms")),
                words(row, "scan"),
                filled(row, "approval").map(Form::parse).map(Approval::new),
                filled(row, "inventory").flatMap(json -> inventory(cpu, json)),
                Optional.ofNullable(row.getString("text")).map(text -> new Member.Version(version, text)));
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

    private static Optional<String> filled(ResultSet row, String column) throws SQLException {
        return Optional.of(row.getString(column)).filter(text -> !text.isEmpty());
    }

    private static List<String> words(ResultSet row, String column) throws SQLException {
        return filled(row, column).map(text -> List.of(text.split(" ", -1))).orElse(List.of());
    }
}
