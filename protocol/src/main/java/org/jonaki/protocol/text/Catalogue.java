package org.jonaki.protocol.text;

import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.ResourceBundle;

/** The lines of one area: {@code AREA.properties} in English, and {@code AREA_bn.properties} and so on beside it. */
public record Catalogue(String area) {
    /** The language of the machine must not stand in for English. */
    private static final ResourceBundle.Control LOOKUP =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    /** English stands in for a line that is not translated. */
    public Optional<String> line(String key, Locale locale) {
        try {
            ResourceBundle lines = ResourceBundle.getBundle("org.jonaki.text." + area, locale, LOOKUP);
            return lines.containsKey(key) ? Optional.of(lines.getString(key)) : Optional.empty();
        } catch (MissingResourceException e) {
            return Optional.empty();
        }
    }

    public boolean isTranslatedInto(String language) {
        return Catalogue.class.getResource("/org/jonaki/text/" + area + "_" + language + ".properties") != null;
    }
}
