package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.planner.Study;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.simulator.scenario.Expectation;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.jonaki.simulator.scenario.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Check a site, agent, device profile, scenario, study, join or customer file, and say what it holds.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CheckCommand extends Subcommand {
    private static final int MAX_MEGABYTES = 2;

    @Parameters(
            paramLabel = "FILE",
            description = "The YAML file, the .txt file of a join code, or a .csv file of customers.")
    private Path file;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".txt")) {
            output.print(facts(AgentEnrolment.readJoinCode(TextFile.readAnyEncoding(file, 1))));
            return RootCommand.DONE;
        }
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            output.print(facts(CustomerFile.parse(TextFile.readAnyEncoding(file, CustomerFile.MAX_MEGABYTES))));
            return RootCommand.DONE;
        }
        TextFile text = TextFile.read(file, MAX_MEGABYTES);
        List<String> keys = YamlSection.parse(text).keys();
        if (keys.contains("study")) {
            output.print(facts(Study.read(file)));
        } else if (keys.contains("microgrid")) {
            output.print(facts(AgentFile.parse(text, file.resolveSibling(""))));
        } else if (keys.contains("kinds") || keys.contains("samples") || keys.contains("points")) {
            output.print(facts(ProfileLibrary.parse(file.toString(), text)));
        } else if (keys.contains("site") || keys.contains("duration")) {
            output.print(facts(ScenarioFile.read(file)));
        } else {
            output.print(facts(SiteFile.parse(text)));
        }
        return RootCommand.DONE;
    }

    private static Map<String, Object> facts(List<CustomerFileRow> customers) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "customers");
        for (CustomerFileRow one : customers) {
            facts.put(
                    "cpu " + one.cpu(),
                    one.name()
                            + one.tariff().map(tariff -> ", on " + tariff).orElse("")
                            + one.openingBalance()
                                    .map(credit -> ", with "
                                            + credit.stripTrailingZeros().toPlainString())
                                    .orElse(""));
        }
        return facts;
    }

    private static Map<String, Object> facts(Study study) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "study");
        facts.put("study", study.kind());
        facts.put("name", study.name());
        facts.put("files", study.inputs().stream().map(Path::toString).toList());
        return facts;
    }

    private static Map<String, Object> facts(JoinCode code) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "join code");
        facts.put("hosts", code.hosts());
        facts.put("port", code.port());
        facts.put("fingerprint", code.fingerprint());
        return facts;
    }

    private static Map<String, Object> facts(Scenario scenario) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "scenario");
        facts.put("name", scenario.name());
        facts.put("start", scenario.setup().start().toString());
        facts.put("duration_s", scenario.duration().toSeconds());
        facts.put(
                "events",
                scenario.events().stream().map(ScenarioEvent::describe).toList());
        facts.put(
                "expectations",
                scenario.expectations().stream().map(Expectation::describe).toList());
        return facts;
    }

    private static Map<String, Object> facts(DeviceProfile profile) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "profile");
        facts.put("title", profile.title());
        facts.put("verified", Spelling.word(profile.verified()));
        facts.put(
                "readings",
                ProfileLibrary.withRegisters(profile).maps().stream()
                        .flatMap(map -> map.quantities().stream())
                        .distinct()
                        .map(RegisterMap::nameOf)
                        .toList());
        facts.put(
                "actions",
                profile.maps().stream()
                        .flatMap(map -> map.actions().keySet().stream())
                        .distinct()
                        .map(Spelling::word)
                        .toList());
        facts.put("samples_read_right", profile.examples().size());
        return facts;
    }

    private static Map<String, Object> facts(Site site) {
        if (!site.cpus().isEmpty()) {
            CentralController.requireRunnable(site);
        }
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "site");
        facts.put("microgrid", site.id().text());
        facts.put("name", site.name());
        facts.put("cpus", site.cpus().size());
        site.sources()
                .forEach(source ->
                        facts.merge(source.kind() + "_kw", source.ratedKw(), (a, b) -> (double) a + (double) b));
        facts.put(
                "tariffs",
                site.tariffs().stream()
                        .map(tariff -> tariff.id()
                                + tariff.from().map(day -> " from " + day).orElse(""))
                        .toList());
        facts.put("categories", site.categoryIds().stream().map(Id::text).toList());
        return facts;
    }

    private static Map<String, Object> facts(AgentConfig agent) {
        var facts = new LinkedHashMap<String, Object>();
        facts.put("kind", "agent");
        facts.put("microgrid", agent.microgrid().text());
        facts.put("cpu", agent.cpu().text());

        facts.put(
                "devices",
                agent.devices().stream().map(device -> device.id().text()).toList());
        facts.put("categories", agent.categories().stream().map(Id::text).toList());
        facts.put(
                "protection",
                agent.relays().stream().map(CheckCommand::protection).toList());
        return facts;
    }

    /** The defaults go by the category's name, so a misspelt one shows here. */
    private static String protection(RelayConfig relay) {
        return relay.category()
                + (relay.isStaged() ? " at stage " + relay.stage() : " only on a trip")
                + (relay.minOff().isZero() ? "" : " and rests " + relay.minOff().toSeconds() + " s");
    }
}
