package org.jonaki.database;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.text.CodedText;

/** Finds the code and arguments of an English sentence that format 1 stored, by the forms in format-1-sentences.txt. */
final class FormatOneText {
    /** These two bound the time that one sentence can take. */
    private static final int MAX_LENGTH = 500;

    private static final int MAX_NESTING = 5;
    private static final Map<String, String> REGEX_BY_KIND = Map.of(
            "name", "[\\w-]+",
            "names", "[\\w-]+(?:, [\\w-]+)*",
            "and", "[\\w-]+(?:(?:, [\\w-]+)* and [\\w-]+)?",
            "number", "-?\\d(?:[\\d.,:e -]*\\d)?");

    /** The wordiest first, as they are the least likely to match by chance. */
    private static final List<SentenceForm> FORMS = DatabaseSchema.script("format-1-sentences.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" = ", 2))
            .map(parts -> SentenceForm.of(parts[0], parts[1]))
            .sorted(Comparator.comparing(form -> -String.join("", form.words()).length()))
            .toList();

    /** {@code words} are the parts between its placeholders, and {@code kinds} are the placeholders'. */
    private record SentenceForm(String code, List<String> words, List<String> kinds, Pattern regex) {
        static SentenceForm of(String code, String line) {
            List<String> words = List.of(CodedText.PLACEHOLDER.split(line, -1));
            List<String> kinds = CodedText.PLACEHOLDER
                    .matcher(line)
                    .results()
                    .map(placeholder -> requireNonNullElse(placeholder.group(2), ""))
                    .toList();
            var regex = new StringBuilder(Pattern.quote(words.get(0)));
            for (int i = 0; i < kinds.size(); i++) {
                regex.append("(" + REGEX_BY_KIND.getOrDefault(kinds.get(i), ".+?") + ")");
                regex.append(Pattern.quote(words.get(i + 1)));
            }
            return new SentenceForm(code, words, kinds, Pattern.compile(regex.toString()));
        }

        Optional<CodedText> match(String english, int depth) {
            // Far faster than the pattern, and rules out nearly all forms.
            if (!english.startsWith(words.get(0)) || !english.endsWith(words.get(words.size() - 1))) {
                return Optional.empty();
            }
            Matcher found = regex.matcher(english);
            if (!found.matches()) {
                return Optional.empty();
            }
            var args = new ArrayList<Object>();
            for (String kind : kinds) {
                String value = found.group(args.size() + 1);
                Optional<?> arg = kind.equals("text")
                        ? parse(value, depth + 1)
                        : Optional.of(kind.equals("and") ? value.replace(" and ", ", ") : value);
                if (arg.isEmpty()) {
                    return Optional.empty();
                }
                args.add(arg.get());
            }
            return Optional.of(new CodedText(code, args));
        }
    }

    private FormatOneText() {}

    /** A sentence of no known form stays as it is. */
    static CodedText parse(String english) {
        return parse(english, 0).orElseGet(() -> CodedText.verbatim(english));
    }

    private static Optional<CodedText> parse(String english, int depth) {
        return english.length() > MAX_LENGTH || depth == MAX_NESTING
                ? Optional.empty()
                : FORMS.stream()
                        .flatMap(form -> form.match(english, depth).stream())
                        .findFirst();
    }
}
