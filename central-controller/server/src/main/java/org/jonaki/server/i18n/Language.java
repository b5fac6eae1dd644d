package org.jonaki.server.i18n;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One file of messages, named for its language's two-letter code. Immutable. */
public final class Language {
    public static final Language ENGLISH = new Language("en", load("en").orElseThrow());

    /** Whichever there are files for, English first. */
    public static final List<Language> ALL = Stream.concat(
                    Stream.of(ENGLISH),
                    Stream.of(Locale.getISOLanguages())
                            .filter(tag -> !tag.equals("en"))
                            .flatMap(tag -> load(tag).map(messages -> new Language(tag, messages)).stream()))
            .toList();

    private final String tag;
    private final Map<String, String> messages;

    private Language(String tag, Map<String, String> messages) {
        this.tag = tag;
        this.messages = messages;
    }

    /** The one that a person has picked, or else the best of those that their browser accepts, or else English. */
    public static Language choose(String picked, String accepted) {
        return Stream.concat(Stream.of(picked), acceptedTags(accepted))
                .flatMap(wanted -> ALL.stream().filter(language -> language.tag.equals(wanted)))
                .findFirst()
                .orElse(ENGLISH);
    }

    public String tag() {
        return tag;
    }

    /** In itself. */
    public String name() {
        return message("language").orElse(tag);
    }

    public String direction() {
        return new ULocale(tag).isRightToLeft() ? "rtl" : "ltr";
    }

    Locale locale() {
        return Locale.forLanguageTag(tag);
    }

    Map<String, String> messages() {
        return messages;
    }

    /** English stands in for one that has not been translated. */
    Optional<String> message(String key) {
        return Optional.ofNullable(messages.getOrDefault(key, ENGLISH.messages.get(key)));
    }

    private static Stream<String> acceptedTags(String accepted) {
        try {
            return Locale.LanguageRange.parse(accepted).stream()
                    .filter(range -> range.getWeight() > 0)
                    .map(range -> range.getRange().replaceFirst("-.*", ""));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Stream.empty();
        }
    }

    private static Optional<Map<String, String>> load(String tag) {
        try (InputStream in = Language.class.getResourceAsStream(tag + ".properties")) {
            if (in == null) {
                return Optional.empty();
            }
            var file = new Properties();
            file.load(new InputStreamReader(in, UTF_8));
            return Optional.of(file.stringPropertyNames().stream()
                    .collect(Collectors.toUnmodifiableMap(key -> key, key -> file.getProperty(key, ""))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
