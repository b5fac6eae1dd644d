package org.jonaki.server.i18n;

import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.text.Catalogue;

/** A language of the console, known by its two-letter code. */
public record Language(String tag) {
    private static final Catalogue CONSOLE = new Catalogue("console");
    public static final Language ENGLISH = new Language("en");

    /** English, and then those that the console has a catalogue for. */
    public static final List<Language> ALL = Stream.concat(
                    Stream.of(ENGLISH),
                    Stream.of(Locale.getISOLanguages())
                            .filter(CONSOLE::isTranslatedInto)
                            .map(Language::new))
            .toList();

    /** The one that a person has picked, or else the best of those that their browser accepts, or else English. */
    public static Language choose(String picked, String accepted) {
        return Stream.concat(Stream.of(picked), acceptedTags(accepted))
                .map(Language::new)
                .filter(ALL::contains)
                .findFirst()
                .orElse(ENGLISH);
    }

    /** What its own speakers call it. */
    public String name() {
        return message("language").orElse(tag);
    }

    public String direction() {
        return new ULocale(tag).isRightToLeft() ? "rtl" : "ltr";
    }

    Locale locale() {
        return Locale.forLanguageTag(tag);
    }

    Optional<String> message(String key) {
        return CONSOLE.line(key, locale());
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
}
