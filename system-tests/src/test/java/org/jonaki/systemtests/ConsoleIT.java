package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** An evening in the demo's village, through a real browser. The last test reads what the others have left behind. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(1)
class ConsoleIT {
    private static final String MARKUP = "<script>alert(1)</script>";
    private static final String PASSWORD = "a long password";

    /** Names from the site file, and reasons that people gave in English. */
    private static final String TYPED = "Rice mill|Irrigation pump|Demo village|no reason given|I have seen it";

    @TempDir
    private static Path folder;

    @AutoClose
    private static DemoProcess demo;

    @AutoClose
    private static Browser browser;

    @BeforeAll
    static void start() throws Exception {
        Needs.program("chromedriver");
        demo = new DemoProcess(folder, "--start", "19:00", "--speed", "30");
        browser = new Browser(demo.link());
        for (String role : List.of("viewer", "cashier", "technician", "operator", "administrator")) {
            demo.call("PUT", "people/" + role, "{\"role\": \"%s\", \"password\": \"%s\"}".formatted(role, PASSWORD));
        }
        demo.awaitEveryCpu();
    }

    @AfterEach
    void nothingWentWrongOrLeftTheHost() throws IOException {
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.requests())
                .isNotEmpty()
                .allMatch(address ->
                        address.startsWith(demo.link().resolve("/").toString()) || address.startsWith("data:"));
    }

    @Test
    void aStrangerIsSentToSignInInTheBrowsersLanguageAndCanSwitch() {
        openSignedOut(360, "bn-BD,en;q=0.5");
        browser.type("[name=name]", "Viewer");
        browser.type("[name=password]", "not the password\n");
        browser.awaitText("#toast", "নাম বা পাসওয়ার্ড ভুল");
        assertThat(browser.errors()).singleElement().asString().contains("401");

        browser.click("[data-choose=language][value=en]");
        browser.awaitText("#sign-in", "Password");
        browser.click("[data-choose=theme][value=dark]");
        await().ignoreExceptions()
                .until(() -> browser.find("body").getCssValue("color-scheme").equals("dark"));
        signIn("viewer");

        browser.awaitText("main", "Battery lasts", "Fuel lasts", "Hz");
        browser.click("#more");
        browser.click("nav .me");
        browser.click("#sign-out");
        browser.awaitText("#sign-in", "Sign in");
    }

    @Test
    void aGensetTripShedsTheLeastImportantLoadsUntilItIsMended() {
        signInAs("operator", 1280);
        browser.click("[data-command=genset-trip]");
        browser.awaitText("#verdict", "Genset has tripped.", "Read the cause on its panel");
        browser.click("[data-command=low-battery]");

        browser.awaitText("#loads [data-part=heavy]", "Off");
        browser.awaitText("#loads .notice", "until");
        assertThat(browser.text("#loads [data-part=critical]")).contains("On");

        browser.click("[data-command='genset-trip.mend']");
        browser.awaitText("#verdict", "All is well");
        assertThat(browser.text("#loads")).doesNotContain("Off");
        browser.click("nav [href='/alarms']");
        browser.awaitText("#alarms", "Genset has tripped.", "Over now");
        browser.click("[id='alarm-genset-tripped.genset'] [data-command=acknowledge]");
        await().until(() -> !browser.text("main").contains("has tripped"));
    }

    @Test
    void anOverrideAsksFirstAndIsFollowedUntilItIsDoneAllByKeyboard() throws Exception {
        signInAs("operator", 1280);
        browser.open("/controls");

        browser.type("[data-part=genset] [data-command=run]", Keys.ENTER);
        browser.awaitText("#question", "Start genset?", "burn fuel");
        browser.driver().switchTo().activeElement().sendKeys(Keys.ESCAPE);
        assertThat(demo.call("GET", "overrides", "").get("items")).isEmpty();

        browser.type("[data-part=genset] [data-command=run]", Keys.ENTER);
        browser.type("#question [name=for]", "4");
        browser.type("#question [name=why]", "বিয়ে\n");
        browser.awaitText("#orders", "Run genset", "operator: বিয়ে", "h more", "Done");
        assertThat(browser.text("[data-part=genset]")).contains("Running");
        assertThat(browser.driver().switchTo().activeElement().getText())
                .as("the focus outlasts the renewals")
                .isEqualTo("Start");

        browser.type("#orders [data-command=auto]", Keys.ENTER);
        browser.type("#confirm", Keys.ENTER);
        await().until(() -> browser.count("#orders") == 0);
    }

    @Test
    void theSheddingOrderCanBeChangedAndTheAgentsFollowIt() throws Exception {
        signInAs("operator", 360);
        browser.open("/controls");
        browser.click("[data-part=heavy] [data-command=raise]");
        browser.click("#confirm");
        browser.awaitText("#shedding li:last-child", "TV");

        browser.click("[data-part=tv] [data-command=shed]");
        browser.click("#confirm");
        browser.awaitText("#orders", "Switch off TV", "Done");
        browser.open("/cpus/house-01");
        browser.awaitText("[data-part=tv]", "Off");
        browser.awaitText("[data-part=heavy]", "On");

        demo.call("POST", "actions", "{\"action\": \"auto\", \"subject\": \"tv\", \"why\": \"over\"}");
    }

    @Test
    void aLineThatIsLockedOutShowsDeadUntilItIsReleased() {
        signInAs("technician", 360);
        browser.open("/network");
        browser.click("[data-line=south] [data-command=lock-out]");
        browser.click("#confirm");

        browser.awaitText("[data-line=south]", "Dead", "Locked out by technician");
        assertThat(browser.text("[data-line=north]")).contains("Live");

        browser.click("[data-line=south] [data-command=release]");
        browser.click("#confirm");
        browser.awaitText("[data-line=south]", "Live");
    }

    @Test
    @Order(1)
    void aTechnicianWithAPhoneTakesANewCpuIntoService() throws Exception {
        signInAs("technician", 360);
        browser.click("#more");
        browser.click("nav [href='/install']");
        browser.click("#invite > button");
        String code = await().ignoreExceptions()
                .until(() -> decodeQrCode(browser.find("#code img").getScreenshotAs(OutputType.BYTES)), text -> true);
        assertThat(browser.text("#code code")).isEqualTo("jonaki agent join " + code);

        browser.click("#code button");
        browser.click("#waiting a");
        browser.awaitText("#devices", "eastron-sdm230");
        browser.type("[name=customer]", MARKUP);
        browser.type("[data-category=lighting]", "১৭\n");
        browser.click("#test button");

        browser.awaitText("#done", "It is in service");
        assertThat(browser.text("#trial")).contains("All passed", "Relay lights");
        assertThat(browser.width()).isLessThanOrEqualTo(360);
        assertThat(demo.call("GET", "cpus/cpu-1/settings", "").get("text").asText())
                .contains("{category: \"lighting\", pin: 17}");
    }

    @Test
    void aCashierFindsACustomerAndTakesAPaymentOnce() throws Exception {
        signInAs("cashier", 360);
        browser.open("/money");
        browser.type("[name=q]", "HOUSE ১৭");
        await().until(() -> browser.count("#found li") == 1);
        browser.click("#found a");

        browser.type("#payment [name=amount_minor]", "1,250\n");
        assertThat(browser.find("#payment [name=amount_minor]").getDomProperty("validationMessage"))
                .contains("no commas");
        browser.find("#payment [name=amount_minor]").clear();
        browser.type("#payment [name=amount_minor]", "১২৫০.৩\n");
        browser.awaitText("#question", "House 17", "1,250.30");
        browser.click("#confirm");

        browser.awaitText("#entries", "Payment", "1,250.30", "cashier");
        assertThat(demo.call("GET", "accounts/house-17", "").get("paid_minor").asLong())
                .isEqualTo(125_030);
    }

    @Test
    void aViewerHasNoButtonAndIsRefusedWithoutOne() {
        signInAs("viewer", 1280);
        for (String page :
                List.of("/", "/controls", "/network", "/alarms", "/cpus/plant", "/money", "/install", "/people")) {
            browser.open(page);
            assertThat(browser.count("main [data-call], main form")).as(page).isZero();
        }

        Object status = browser.driver().executeScript("""
return fetch('/api/v1/actions', {method: 'POST', body: '{"action": "emergency-stop", "why": "fun"}',
    headers: {'X-CSRF-Token': document.getElementById('page').dataset.csrf}}).then(answer => answer.status)""");

        assertThat(status).isEqualTo(403L);
        assertThat(browser.errors()).singleElement().asString().contains("403");
    }

    @Test
    void aLostConnectionSaysSoGreysTheFiguresAndMendsItself() {
        signInAs("viewer", 360);

        browser.setOffline(true);
        browser.awaitText("body", "These figures are old");
        assertThat(browser.find("#glance").getCssValue("filter")).isEqualTo("grayscale(1)");
        browser.setOffline(false);

        await().until(() -> !browser.text("body").contains("These figures are old"));
        assertThat(browser.find("#glance").getCssValue("filter")).isEqualTo("none");
        assertThat(browser.errors()).allMatch(error -> error.contains("ERR_INTERNET_DISCONNECTED"));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void everyPageFitsAPhoneKeepsMarkupAsTextAndInBanglaHasNoEnglishSentence() throws Exception {
        String month = demo.call("GET", "accounts/cpu-1/entries", "")
                .at("/items/0/month")
                .asText();
        List<String> naming = List.of(
                "/cpus?q=script",
                "/cpus/cpu-1",
                "/install/cpu-1",
                "/money",
                "/money/accounts/cpu-1",
                "/money/accounts/cpu-1/" + month,
                "/audit?show=people");
        List<String> others = List.of(
                "/",
                "/plan",
                "/network",
                "/controls",
                "/alarms",
                "/audit?show=controller",
                "/cpus/house-01",
                "/money/tariffs",
                "/money/losses",
                "/report",
                "/install",
                "/people",
                "/me");
        signInAs("administrator", 360);

        for (String language : List.of("en", "bn")) {
            browser.prefer(language);
            for (String page : Stream.concat(naming.stream(), others.stream()).toList()) {
                browser.open(page);
                await().until(() -> browser.count("[data-chart]") == browser.count("canvas"));
                assertThat(browser.width()).as(page).isLessThanOrEqualTo(360);
                assertThat(browser.count("body script")).as(page).isZero();
                assertThat(browser.text("main").contains(MARKUP)).as(page).isEqualTo(naming.contains(page));
                if (language.equals("bn")) {
                    assertThat(browser.text("main").replaceAll(TYPED, ""))
                            .as(page)
                            .doesNotContainPattern("[A-Za-z]{2,}:? [a-z]{2,}");
                }
            }
        }
    }

    private static void signInAs(String person, int width) {
        openSignedOut(width, "en");
        signIn(person);
    }

    private static void openSignedOut(int width, String languages) {
        browser.open("/sign-in");
        browser.driver().manage().deleteAllCookies();
        browser.resize(width);
        browser.prefer(languages);
        browser.open("/");
    }

    private static void signIn(String person) {
        browser.type("[name=name]", person);
        browser.type("[name=password]", PASSWORD + "\n");
        browser.awaitText("header", "Demo village");
    }

    private static String decodeQrCode(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return new QRCodeReader()
                .decode(new BinaryBitmap(
                        new HybridBinarizer(new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels))))
                .getText();
    }
}
