package org.jonaki.model.weather;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.SeriesFile;

/** Reads a weather file in any of the formats that docs/series.md lists. Its name plays no part. */
public final class WeatherFile {

    private static final List<Format> FORMATS = List.of(
            new Format(PvWattsReader.SIGNATURE, PvWattsReader::read),
            new Format(NasaPowerReader.SIGNATURE, NasaPowerReader::read),
            new Format(PvgisReader.SIGNATURE, PvgisReader::read),
            new Format(Tmy3Reader.SIGNATURE, Tmy3Reader::read),
            new Format(SamReader.SIGNATURE, SamReader::read),
            new Format(RenewablesNinjaReader.SIGNATURE, RenewablesNinjaReader::read),
            new Format(EpwReader.SIGNATURE, EpwReader::read));

    private record Format(String signature, Function<WeatherFileText, Weather> reader) {}

    private WeatherFile() {}

    public static Weather read(Path file) {
        return recognise(TextFile.readAnyEncoding(file, SeriesFile.MAX_MEGABYTES))
                .orElseThrow(() -> BadInputException.at(
                        file.toString(),
                        1,
                        "this is not hourly weather as EPW, or as the CSV of TMY3, PVGIS, NASA POWER, SAM, PVWatts or "
                                + "Renewables.ninja. Keep the lines above its table."));
    }

    /** Empty if the text is in none of the formats. */
    public static Optional<Weather> recognise(TextFile file) {
        var text = new WeatherFileText(file);
        return FORMATS.stream()
                .filter(format -> text.has(format.signature()))
                .findFirst()
                .map(format -> format.reader().apply(text));
    }
}
