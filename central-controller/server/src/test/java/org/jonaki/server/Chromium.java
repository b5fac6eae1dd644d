package org.jonaki.server;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jonaki.server.people.Role;
import org.jonaki.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A headless browser that can reach nothing but loopback. */
final class Chromium {
    private Chromium() {}

    static ChromeDriver start() {
        var options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-component-update")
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

    /** As someone new, through the form to which a stranger is sent. */
    static void signIn(ChromeDriver browser, Stand stand, Role role) throws IOException {
        stand.controller().staff().people().put("rina", Optional.of(role), Optional.of("a long password"), "test");
        browser.get(stand.address().toString());
        browser.findElement(By.name("name")).sendKeys("Rina");
        browser.findElement(By.name("password")).sendKeys("a long password\n");
        await().ignoreExceptions().until(() -> shown(browser).contains("Sign out"));
    }

    static void becomeAPhone(ChromeDriver browser) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 640, "deviceScaleFactor", 1, "mobile", false));
    }

    static long width(ChromeDriver browser) {
        return (Long) browser.executeScript("return document.documentElement.scrollWidth");
    }

    static String shown(ChromeDriver browser) {
        return (String) browser.executeScript("return document.body.innerText");
    }
}
