package org.jonaki.systemtests.surface;

import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's subcommands, options and parameters. */
final class CommandSurface {
    private CommandSurface() {}

    static SortedSet<String> of(String name, CommandSpec command) {
        var lines = new TreeSet<String>();
        lines.add(name);
        for (OptionSpec option : command.options()) {
            for (String optionName : option.names()) {
                addArgument(lines, name + " " + optionName, option);
            }
        }
        command.positionalParameters()
                .forEach(parameter -> addArgument(
                        lines, name + " parameter " + parameter.index().min(), parameter));
        command.subcommands()
                .forEach((word, subcommand) -> lines.addAll(of(name + " " + word, subcommand.getCommandSpec())));
        return lines;
    }

    private static void addArgument(SortedSet<String> lines, String name, ArgSpec argument) {
        lines.add(name + (argument.arity().max() == 0 ? "" : " VALUE"));
        if (!argument.required()) {
            lines.add(name + " may be left out");
        }
        if (argument.isMultiValue()) {
            lines.add(name + " may be repeated");
        }
    }
}
