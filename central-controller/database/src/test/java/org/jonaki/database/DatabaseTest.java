package org.jonaki.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DatabaseTest {
    private enum Entry {
        OPENING_BALANCE
    }

    @AutoClose
    private final Database database =
            Database.inMemory(new DatabaseSchema("test.db", List.of("CREATE TABLE pairs (key, value);")));

    @Test
    void bindsIdsEnumsTimesAndDaysAsTheTablesStoreThem() throws IOException {
        assertThat(database.queryFirst(
                        "SELECT quote(?) || quote(?) || quote(?) || ' ' || quote(?)",
                        row -> row.getString(1),
                        new Id("shop"),
                        Entry.OPENING_BALANCE,
                        Instant.parse("1970-01-01T00:00:01.500Z"),
                        LocalDate.parse("1971-01-01")))
                .contains("'shop''opening-balance'1500 365");
    }

    @Test
    void aMapKeepsTheOrderOfTheRowsAndTheLastValueOfEachKey() throws IOException {
        database.updateEach(
                "INSERT INTO pairs VALUES (?, ?)", List.of(List.of("z", 1), List.of("a", 2), List.of("z", 3)));

        Map<String, Integer> pairs =
                database.queryMap("SELECT * FROM pairs ORDER BY rowid", row -> row.getString(1), row -> row.getInt(2));

        assertThat(pairs).containsExactly(Map.entry("z", 3), Map.entry("a", 2));
    }

    @Test
    void aTransactionThatThrowsLeavesNothing() throws IOException {
        assertThatThrownBy(() -> database.inTransaction(() -> {
                    database.update("INSERT INTO pairs VALUES ('a', 1)");
                    throw new IOException("the disk is full");
                }))
                .hasMessage("the disk is full");

        assertThat(database.queryLong("SELECT count(*) FROM pairs")).isZero();
        assertThat(database.queryFirst("SELECT key FROM pairs", row -> row.getString(1)))
                .isEmpty();
    }
}
