package org.jonaki.server.i18n;

import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Retells the controller's sentences in a reader's language. The log, the API and what is stored for good are in
 * English, so each sentence is known by its English form: a message whose key begins with {@code said.}, with gaps
 * such as <code>{id}</code> for what varies.
 */
final class Phrasebook {
    private static final Pattern GAP = Pattern.compile("\\{([a-z]+)(\\d?)}");
    private static final int LONGEST = 500;

    /** Sentences within sentences. */
    private static final int DEEPEST = 4;

    private static final Map<String, String> GAPS = Map.of(
            "id", "[\\w-]+",
            "ids", "[\\w-]+(?:(?:, | and )[\\w-]+)*",
            "n", "-?\\d(?:[\\d.,: -]*\\d)?",
            "clock", "(?:[A-Z][a-z]{2} )?\\d\\d:\\d\\d",
            "hours", "[a-z\\d:, -]+:\\d\\d",
            "said", ".+?",
            "text", ".+?");

    /** The wordiest first, as they are the least likely to fit by chance. */
    private static final List<Phrase> PHRASES = Language.ENGLISH.messages().entrySet().stream()
            .filter(message -> message.getKey().startsWith("said."))
            .sorted(Comparator.comparing((Map.Entry<String, String> message) ->
                            -GAP.matcher(message.getValue()).replaceAll("").length())
                    .thenComparing(Map.Entry::getKey))
            .map(message -> new Phrase(
                    message.getKey(),
                    form(message.getValue()),
                    GAP.matcher(message.getValue())
                            .results()
                            .map(gap -> gap.group(1) + gap.group(2))
                            .toList()))
            .toList();

    private record Phrase(String key, Pattern form, List<String> gaps) {}

    private Phrasebook() {}

    static Optional<String> retell(String english, Localizer i18n) {
        return english.length() > LONGEST ? Optional.empty() : retell(english, i18n, DEEPEST);
    }

    private static Optional<String> retell(String english, Localizer i18n, int depth) {
        return depth == 0
                ? Optional.empty()
                : PHRASES.stream()
                        .flatMap(phrase -> fit(phrase, english, i18n, depth).stream())
                        .findFirst();
    }

    private static Optional<String> fit(Phrase phrase, String english, Localizer i18n, int depth) {
        Matcher found = phrase.form().matcher(english);
        if (!found.matches()) {
            return Optional.empty();
        }
        var fillings = new HashMap<String, String>();
        for (String gap : phrase.gaps()) {
            Optional<String> filling = fill(gap.replaceFirst("\\d", ""), found.group(gap), i18n, depth);
            if (filling.isEmpty()) {
                return filling;
            }
            fillings.put("{" + gap + "}", filling.get());
        }
        return Optional.of(GAP.matcher(i18n.text(phrase.key()))
                .replaceAll(gap -> Matcher.quoteReplacement(fillings.getOrDefault(gap.group(), gap.group()))));
    }

    private static Optional<String> fill(String kind, String english, Localizer i18n, int depth) {
        return switch (kind) {
            case "said" -> retell(english, i18n, depth - 1);
            case "id" -> Optional.of(i18n.name(english));
            case "ids" ->
                Optional.of(i18n.list(
                        Stream.of(english.split(", | and ")).map(i18n::name).toList()));
            case "n", "hours" -> Optional.of(i18n.digits(english));
            case "clock" ->
                Optional.of(Stream.of(DayOfWeek.values())
                        .reduce(
                                i18n.digits(english),
                                (clock, day) -> clock.replace(
                                        day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH),
                                        i18n.format("weekday", day)),
                                (a, b) -> b));
            default -> Optional.of(english);
        };
    }

    private static Pattern form(String english) {
        return Pattern.compile("\\Q"
                + GAP.matcher(english)
                        .replaceAll(gap -> Matcher.quoteReplacement(
                                "\\E(?<" + gap.group(1) + gap.group(2) + ">" + GAPS.get(gap.group(1)) + ")\\Q"))
                + "\\E");
    }
}
