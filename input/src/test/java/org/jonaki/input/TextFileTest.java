package org.jonaki.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithOrWithoutItsMark(String charset) throws IOException {
        for (String mark : new String[] {"", "\uFEFF", "\uFEFF\uFEFF"}) {
            Path file = save((mark + "name: জোনাকি\n").getBytes(charset));

            assertThat(TextFile.read(file, 1).text()).isEqualTo("name: জোনাকি\n");
            assertThat(TextFile.readAnyEncoding(file, 1).text()).isEqualTo("name: জোনাকি\n");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\n\nb\n", "a\r\n\r\nb\r\n", "a\r\rb\r", "a\r\r\n\r\r\nb\r\r\n", "a\r\n\nb\r"})
    void endsEveryLineWithLf(String text) {
        assertThat(new TextFile("a.txt", text).text()).isEqualTo("a\n\nb\n");
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void doesNotStallOnAMillionBareCarriageReturns() {
        assertThat(new TextFile("a.txt", "\r".repeat(1_000_000)).text()).isEqualTo("\n".repeat(1_000_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void refusesWordsInACodePageAtTheLineThatShowsIt(String end) throws IOException {
        Path file = save(("a: 1" + end + "b: 2" + end + "name: Potosí" + end).getBytes(ISO_8859_1));

        assertRefused(file, ":3: this is not UTF-8 text. Save the file as UTF-8.");
    }

    @Test
    void readsFiguresInACodePage() throws IOException {
        assertThat(TextFile.readAnyEncoding(save("°C;1’234".getBytes("windows-1252")), 1)
                        .text())
                .isEqualTo("°C;1’234");
    }

    @Test
    void keepsTheFiguresOfAUtf16FileThatWasCutShort() throws IOException {
        byte[] whole = "\uFEFF1,2\n3".getBytes(UTF_16LE);
        Path file = save(Arrays.copyOf(whole, whole.length - 1));

        assertThat(TextFile.readAnyEncoding(file, 1).text()).isEqualTo("1,2\n\uFFFD");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"xlsx, 504b03041400", "xls, d0cf11e0a1b1", "gzip, 1f8b0800"})
    void saysThatAWorkbookOrArchiveIsNotText(String kind, String start) throws IOException {
        assertRefused(
                save(HexFormat.of().parseHex(start)),
                ": this is a workbook or an archive. Save it as plain text or CSV.");
    }

    @Test
    void readsFromNothingUpToTheSizeLimitAndNoFurther() throws IOException {
        assertThat(TextFile.read(save(new byte[0]), 1).text()).isEmpty();
        assertThat(TextFile.read(save("a".repeat(1_048_576).getBytes(ISO_8859_1)), 1)
                        .text())
                .hasSize(1_048_576);
        assertRefused(save(new byte[1_048_577]), ": the file is larger than the limit of 1 MB");
    }

    @Test
    void namesAPathThatIsNoFile() {
        assertRefused(folder.resolve("absent.yaml"), ": no such file");
        assertRefused(folder, ": this is a folder, not a file");
    }

    private Path save(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("file.txt"), bytes);
    }

    private static void assertRefused(Path file, String problem) {
        assertThatThrownBy(() -> TextFile.read(file, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessage(file + problem);
    }
}
