package org.jonaki.model.weather;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.SeriesFile;

/** Reads a weather file in any of the formats that docs/series.md lists. Its name plays no part. */
public final class WeatherFile {
    static final Range ZONES = Range.between(-12, 14);

    private static final List<Format> FORMATS = List.of(
            new Format(PvWatts.SIGN, PvWatts::read),
            new Format(NasaPower.SIGN, NasaPower::read),
            new Format(Pvgis.SIGN, Pvgis::read),
            new Format(Tmy3.SIGN, Tmy3::read),
            new Format(Sam.SIGN, Sam::read),
            new Format(Ninja.SIGN, Ninja::read),
            new Format(Epw.SIGN, Epw::read));

    private record Format(String sign, Function<Sheet, Weather> reader) {}

    private WeatherFile() {}

    public static Weather read(Path file) {
        return recognise(TextFile.readFigures(file, SeriesFile.MAX_MEGABYTES))
                .orElseThrow(() -> BadInputException.at(
                        file.toString(),
                        1,
                        "this is not hourly weather as EPW, or as the CSV of TMY3, PVGIS, NASA POWER, SAM, PVWatts or "
                                + "Renewables.ninja. Keep the lines above its table."));
    }

    /** Empty if the text is in none of the formats. */
    public static Optional<Weather> recognise(TextFile file) {
        var sheet = new Sheet(file);
        return FORMATS.stream()
                .filter(format -> sheet.has(format.sign()))
                .findFirst()
                .map(format -> format.reader().apply(sheet));
    }
}
