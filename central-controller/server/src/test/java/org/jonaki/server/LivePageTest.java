package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import org.jonaki.server.people.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

class LivePageTest {
    @AutoClose("quit")
    private ChromeDriver browser;

    @AutoClose
    private Stand stand;

    @BeforeEach
    void openThePage(@TempDir Path data) throws IOException {
        browser = Chromium.start();
        stand = new Stand(data);
        stand.plugInTheCpu();
        Chromium.signIn(browser, stand, Role.VIEWER);
    }

    @Test
    void followsTheVillageAndSaysWhenItCannot() {
        assertThat(shown())
                .contains(
                        "Char <i>Kukri</i>",
                        "<script>alert(1)</script>",
                        "19:00:00",
                        "1.5 kW",
                        "75 %",
                        "49.95 Hz",
                        "lighting");

        stand.draw(7_300);
        await().until(() -> shown().contains("7.3 kW"));

        stand.stop();
        await().until(() -> shown().contains("These figures are old"));

        stand.start();
        await().until(() -> !shown().contains("These figures are old"));
    }

    @Test
    void fitsAPhone() {
        Chromium.becomeAPhone(browser);

        assertThat(Chromium.width(browser)).isLessThanOrEqualTo(360);
    }

    private String shown() {
        return Chromium.shown(browser);
    }
}
