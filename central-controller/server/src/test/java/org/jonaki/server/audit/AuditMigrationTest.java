package org.jonaki.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.database.StoredText;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.server.i18n.Language;
import org.jonaki.server.i18n.Localizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditMigrationTest {
    private static final DatabaseSchema RELEASED = new DatabaseSchema(
            DatabaseSchema.MAIN.file(), DatabaseSchema.MAIN.migrations().subList(0, 2));
    private static final Localizer BANGLA =
            new Localizer(new Language("bn"), Instant.EPOCH.atZone(ZoneOffset.UTC), BillingCurrency.of("BDT"));

    @TempDir
    Path folder;

    @Test
    void everySentenceOfFormatOneKeepsItsEnglishAndItsBangla() throws IOException {
        List<List<String>> sentences;
        try (InputStream in = requireNonNull(getClass().getResourceAsStream("format-1.tsv"))) {
            sentences = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> List.of(line.split("\t")))
                    .toList();
        }

        List<AuditTrail.Event> events = migrate(sentences.stream()
                .map(pair -> List.<Object>of(false, pair.get(0), pair.get(0)))
                .toList());

        assertThat(events)
                .hasSizeGreaterThan(150)
                .extracting(event -> List.of(event.what().english(), BANGLA.text(event.why())))
                .containsExactlyElementsOf(sentences);
    }

    @Test
    void storesCodesAndLeavesWhatAPersonTypedAlone() throws IOException {
        migrate(List.of(
                List.of(true, "lock-out north", "a blackout"),
                List.of(true, "resume", "[\"reason.order\"]"),
                List.of(false, "alarm low-fuel.diesel", "diesel is low on fuel.")));

        try (Database database = Database.open(folder)) {
            assertThat(database.query("SELECT what || ' ' || why FROM audit ORDER BY id", row -> row.getString(1)))
                    .containsExactly(
                            "[\"request.lock-out\",\"north\"] [\"common.verbatim\",\"a blackout\"]",
                            "[\"request.resume\"] [\"common.verbatim\",\"[\\\"reason.order\\\"]\"]",
                            "[\"event.alarm\",\"low-fuel.diesel\"] [\"alarm.low-fuel\",\"diesel\"]");
        }
    }

    @Test
    void keepsASentenceOfNoKnownFormAsItIs() throws IOException {
        String tooLong = "a blackout; ".repeat(100) + "planning";

        List<AuditTrail.Event> events =
                migrate(List.of(List.of(false, "genset on: for a new reason", ""), List.of(false, tooLong, "বাংলা")));

        assertThat(events)
                .flatExtracting(AuditTrail.Event::what, AuditTrail.Event::why)
                .containsExactly(
                        CodedText.verbatim("genset on: for a new reason"),
                        CodedText.EMPTY,
                        CodedText.verbatim(tooLong),
                        CodedText.verbatim("বাংলা"));
    }

    @Test
    void readsBackWhatItRecords() throws IOException {
        CodedText what = CodedText.of(
                "event.refused",
                CodedText.of("request.acknowledge", "a\t\"b\"\n"),
                CodedText.of("request.alarm-active"));
        var event = AuditTrail.Event.ofPerson(Instant.EPOCH, "rina", what, "run diesel");

        try (Database database = Database.inMemory()) {
            var audit = new SqliteAuditTrail(database);
            audit.record(List.of(event));

            assertThat(audit.after(0, 9))
                    .extracting(SqliteAuditTrail.Row::event)
                    .containsExactly(event);
        }
    }

    @Test
    void showsADamagedEntryAsItIs() {
        assertThat(StoredText.read("[\"event.shed\",")).isEqualTo(CodedText.verbatim("[\"event.shed\","));
    }

    /** Each row is whether a person did it, what, and why. */
    private List<AuditTrail.Event> migrate(List<List<Object>> rows) throws IOException {
        try (Database released = Database.open(folder, RELEASED)) {
            released.inTransaction(
                    () -> released.updateEach("INSERT INTO audit VALUES (NULL, 0, ?, 'someone', ?, ?)", rows));
        }
        try (Database database = Database.open(folder)) {
            return new SqliteAuditTrail(database)
                    .after(0, 999).stream().map(SqliteAuditTrail.Row::event).toList();
        }
    }
}
