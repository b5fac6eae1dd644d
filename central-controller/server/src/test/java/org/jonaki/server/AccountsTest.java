package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountsTest {
    private static final String FIVE_THOUSAND = "{\"amount_minor\": 5000}";

    @AutoClose
    private Stand stand;

    @BeforeEach
    void start(@TempDir Path data) {
        stand = new Stand(data);
    }

    @Test
    void aPaymentThatIsSentAgainIsCreditedOnceAndGetsTheFirstAnswer() throws Exception {
        List<CompletableFuture<HttpResponse<String>>> atOnce = IntStream.range(0, 8)
                .mapToObj(turn -> CompletableFuture.supplyAsync(
                        () -> post("payments", "receipt 17", FIVE_THOUSAND), job -> new Thread(job).start()))
                .toList();
        HttpResponse<String> first = atOnce.get(0).join();
        assertThat(atOnce).extracting(answer -> answer.join().body()).containsOnly(first.body());
        post("payments", "receipt 18", "{\"amount_minor\": 1}");
        stand.stop();
        stand.start();

        assertThat(post("payments", "receipt 17", FIVE_THOUSAND))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(201, first.body());
        assertThat(post("payments", "receipt 17", "{\"amount_minor\": 5001}").statusCode())
                .isEqualTo(409);
        assertThat(post("payouts", "receipt 17", FIVE_THOUSAND).statusCode()).isEqualTo(409);
        assertThat(stand.json("GET", "accounts", "").at("/items/0/paid_minor").asLong())
                .isEqualTo(5_001);
    }

    @Test
    void aWrongPaymentIsRefusedAndLeavesItsKeyFree() throws Exception {
        for (String amount : List.of("0", "-5", "12.5", "\"50\"", "1e30", "null", "99999999999999999999")) {
            assertThat(post("payments", "k", "{\"amount_minor\": " + amount + "}")
                            .body())
                    .as(amount)
                    .contains("amount_minor must be a whole number");
        }
        assertThat(stand.call("POST", "accounts/shop/payments", FIVE_THOUSAND).body())
                .contains("Idempotency-Key");
        assertThat(stand.send(
                                "POST",
                                "/api/v1/accounts/nobody/payments",
                                FIVE_THOUSAND,
                                "Authorization",
                                "Bearer " + Stand.TOKEN,
                                "Idempotency-Key",
                                "k")
                        .statusCode())
                .isEqualTo(404);

        assertThat(post("payments", "k", FIVE_THOUSAND).body()).contains("\"balance_minor\":5000");
    }

    @Test
    void aPaymentIsReversedOnceByANewEntry() throws Exception {
        long id = new ObjectMapper()
                .readTree(post("payments", "a", FIVE_THOUSAND).body())
                .get("id")
                .asLong();

        String reversal = "{\"reverses\": " + id + ", \"why\": \"the wrong house\"}";

        assertThat(Stream.of("a", "b", "b", "c")
                        .map(key -> post("corrections", key, reversal).statusCode()))
                .containsExactly(409, 201, 201, 409);

        assertThat(stand.json("GET", "accounts/shop/entries", "").findValuesAsText("amount_minor"))
                .containsExactly("-5000", "5000");
        assertThat(stand.json("GET", "accounts/shop", "").get("paid_minor").asLong())
                .isZero();
    }

    @Test
    void whatAUserTypedStaysTextInAStatement() throws Exception {
        assertThat(stand.get("/money/accounts/shop/2026-03", "Authorization", "Bearer " + Stand.TOKEN)
                        .body())
                .contains("&lt;script&gt;")
                .doesNotContain("<script>");
        stand.json("PUT", "accounts", "cpu,name\nshop,\"=HYPERLINK(\"\"x\"\");@রিনা\"");
        post("payments", "a", "{\"amount_minor\": 5000, \"note\": \"a;-2+3\"}");

        assertThat(stand.call("GET", "accounts/shop/statements/2026-03?format=csv", "")
                        .body())
                .startsWith("\uFEFFaccount,name,")
                .contains(
                        "\"shop\",\"'=HYPERLINK(\"\"x\"\");'@রিনা\",\"2026-03-01\",\"Payment: a;'-2+3\",\"\",\"\",\"\",\"50.00\",\"USD\"\r\n");
    }

    @Test
    void prometheusGetsTheVillagesFigures() throws Exception {
        stand.plugInTheCpu();

        assertThat(stand.get("/metrics", "Authorization", "Bearer " + Stand.TOKEN)
                        .body())
                .contains(
                        "# TYPE jonaki_load_kw gauge",
                        "jonaki_load_kw{microgrid=\"char\"} 1.5",
                        "jonaki_battery_soc{microgrid=\"char\"} 0.75",
                        "jvm_memory_used_bytes");
    }

    private HttpResponse<String> post(String what, String key, String body) {
        try {
            return stand.send(
                    "POST",
                    "/api/v1/accounts/shop/" + what,
                    body,
                    "Authorization",
                    "Bearer " + Stand.TOKEN,
                    "Idempotency-Key",
                    key);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
