package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jonaki.server.people.Role;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class LivePageTest {
    @AutoClose("quit")
    private ChromeDriver browser;

    @AutoClose
    private Stand stand;

    @BeforeEach
    void openThePage(@TempDir Path data) throws IOException {
        browser = chromium();
        stand = new Stand(data);
        stand.plugInTheCpu();
        stand.controller()
                .staff()
                .people()
                .put("rina", Optional.of(Role.VIEWER), Optional.of("a long password"), "test");
        browser.get(stand.address().toString());
        browser.findElement(By.name("name")).sendKeys("Rina");
        browser.findElement(By.name("password")).sendKeys("a long password\n");
        await().ignoreExceptions().until(() -> shown().contains("Sign out"));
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
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 640, "deviceScaleFactor", 1, "mobile", false));

        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
    }

    private String shown() {
        return (String) browser.executeScript("return document.body.innerText");
    }

    private static ChromeDriver chromium() {
        var options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-component-update")
                // No name resolves, so the browser can reach nothing but loopback.
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
    }
}
