package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.profile.DeviceAction;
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
import org.jonaki.protocol.Quantity;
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
        output.print(read());
        return RootCommand.DONE;
    }

    /** The kind of file is told by its extension, or else by its top-level keys. */
    private CommandResult read() {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".txt")) {
            return facts(AgentEnrolment.readJoinCode(TextFile.readAnyEncoding(file, 1)));
        }
        if (name.endsWith(".csv")) {
            return facts(CustomerFile.parse(TextFile.readAnyEncoding(file, CustomerFile.MAX_MEGABYTES)));
        }
        TextFile text = TextFile.read(file, MAX_MEGABYTES);
        List<String> keys = YamlSection.parse(text).keys();
        if (keys.contains("study")) {
            return facts(Study.read(file));
        }
        if (keys.contains("microgrid")) {
            return facts(AgentFile.parse(text, file.resolveSibling("")));
        }
        if (keys.contains("kinds") || keys.contains("samples") || keys.contains("points")) {
            return facts(ProfileLibrary.parse(file.toString(), text));
        }
        boolean scenario = keys.contains("site") || keys.contains("duration");
        return scenario ? facts(ScenarioFile.read(file)) : facts(SiteFile.parse(text));
    }

    private static CommandResult facts(List<CustomerFileRow> customers) {
        var facts = new CommandResult().add("kind", "customers");
        for (CustomerFileRow row : customers) {
            String tariff = row.tariff().map(id -> ", on " + id).orElse("");
            String balance = row.openingBalance()
                    .map(credit -> ", with " + credit.stripTrailingZeros().toPlainString())
                    .orElse("");
            facts.add("cpu " + row.cpu(), row.name() + tariff + balance);
        }
        return facts;
    }

    private static CommandResult facts(Study study) {
        return new CommandResult()
                .add("kind", "study")
                .add("study", study.kind())
                .add("name", study.name())
                .addList("files", study.inputs(), Path::toString);
    }

    private static CommandResult facts(JoinCode code) {
        return new CommandResult()
                .add("kind", "join code")
                .add("hosts", code.hosts())
                .add("port", code.port())
                .add("fingerprint", code.fingerprint());
    }

    private static CommandResult facts(Scenario scenario) {
        return new CommandResult()
                .add("kind", "scenario")
                .add("name", scenario.name())
                .add("start", scenario.setup().start().toString())
                .add("duration_s", scenario.duration().toSeconds())
                .addList("events", scenario.events(), ScenarioEvent::describe)
                .addList("expectations", scenario.expectations(), Expectation::describe);
    }

    private static CommandResult facts(DeviceProfile profile) {
        var quantities = new LinkedHashSet<Quantity>();
        ProfileLibrary.withRegisters(profile).maps().forEach(map -> quantities.addAll(map.quantities()));
        var actions = new LinkedHashSet<DeviceAction>();
        profile.maps().forEach(map -> actions.addAll(map.actions().keySet()));
        return new CommandResult()
                .add("kind", "profile")
                .add("title", profile.title())
                .add("verified", Spelling.word(profile.verified()))
                .addList("readings", quantities, RegisterMap::nameOf)
                .addList("actions", actions, Spelling::word)
                .add("samples_read_right", profile.examples().size());
    }

    private static CommandResult facts(Site site) {
        if (!site.cpus().isEmpty()) {
            CentralController.requireRunnable(site);
        }
        var facts = new CommandResult()
                .add("kind", "site")
                .add("microgrid", site.id().text())
                .add("name", site.name())
                .add("cpus", site.cpus().size());
        var ratedKw = new LinkedHashMap<String, Double>();
        site.sources().forEach(source -> ratedKw.merge(source.kind() + "_kw", source.ratedKw(), Double::sum));
        ratedKw.forEach(facts::add);
        return facts.addList(
                        "tariffs",
                        site.tariffs(),
                        tariff -> tariff.id()
                                + tariff.from().map(day -> " from " + day).orElse(""))
                .addList("categories", site.categoryIds(), Id::text);
    }

    private static CommandResult facts(AgentConfig agent) {
        return new CommandResult()
                .add("kind", "agent")
                .add("microgrid", agent.microgrid().text())
                .add("cpu", agent.cpu().text())
                .addList("devices", agent.devices(), device -> device.id().text())
                .addList("categories", agent.categories(), Id::text)
                .addList("protection", agent.relays(), CheckCommand::protection);
    }

    /** The defaults go by the category's name, so a misspelt one shows here. */
    private static String protection(RelayConfig relay) {
        return relay.category()
                + (relay.isStaged() ? " at stage " + relay.stage() : " only on a trip")
                + (relay.minOff().isZero() ? "" : " and rests " + relay.minOff().toSeconds() + " s");
    }
}
