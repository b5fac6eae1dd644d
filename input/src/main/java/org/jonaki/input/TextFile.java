package org.jonaki.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A file's text with its byte-order mark gone and every line ending in LF, and the name to use in errors. */
public record TextFile(String name, String text) {
    private static final int MEGABYTE = 1 << 20;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    /** How zip (xlsx, ods), gzip and old Excel files begin. */
    private static final Pattern ARCHIVE_SIGNATURE = Pattern.compile("PK\\x03\\x04|\\x1F\\x8B|\\xD0\\xCF\\x11\\xE0");

    public TextFile {
        // CR CR LF is one line end converted twice. The look-behind keeps a long run of CRs from being rescanned.
        text = text.replaceFirst("^\uFEFF+", "")
                .replaceAll("(?<!\r)\r++\n", "\n")
                .replace('\r', '\n');
    }

    /** The number, from 1, of the line that holds the character at {@code index}. */
    long lineAt(int index) {
        return text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    }

    /** Reads a file whose words matter. A legacy code page is refused, since nothing says which one it is. */
    public static TextFile read(Path file, int maxMegabytes) {
        byte[] bytes = bytesOf(file, maxMegabytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        var result = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        var decoded = new TextFile(file.toString(), text.flip().toString());
        if (result.isError()) {
            long line = decoded.lineAt(decoded.text.length());
            throw BadInputException.at(file.toString(), line, "this is not UTF-8 text. Save the file as UTF-8.");
        }
        return decoded;
    }

    /** Reads a file in which only ASCII matters, such as a table of numbers, so any code page will do. */
    public static TextFile readAnyEncoding(Path file, int maxMegabytes) {
        return decodeAnyEncoding(file.toString(), bytesOf(file, maxMegabytes));
    }

    /** The same for a file that has been sent. */
    public static TextFile decodeAnyEncoding(String name, byte[] bytes) {
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        boolean codePage = charset.equals(UTF_8) && !text.startsWith("\uFEFF") && text.contains("\uFFFD");
        return new TextFile(name, codePage ? new String(bytes, WINDOWS_1252) : text);
    }

    private static byte[] bytesOf(Path file, int maxMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
            if (bytes.length > maxMegabytes * MEGABYTE) {
                throw new BadInputException(file + ": the file is larger than the limit of " + maxMegabytes + " MB");
            }
            String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
            if (ARCHIVE_SIGNATURE.matcher(start).lookingAt()) {
                throw new BadInputException(file + ": this is a workbook or an archive. Save it as plain text or CSV.");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** UTF-16 shows itself by its mark, or by the zero byte beside an ASCII first character. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if ((first == 0xFE && second == 0xFF) || first == 0) {
            return UTF_16BE;
        }
        return (first == 0xFF && second == 0xFE) || second == 0 ? UTF_16LE : UTF_8;
    }
}
