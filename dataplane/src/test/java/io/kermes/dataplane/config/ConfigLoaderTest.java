package io.kermes.dataplane.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigLoaderTest {
    private static final Setting<Integer> PORT = Setting.integer("port", 6379, 0, 65535);
    private static final Setting<List<String>> BIND = Setting.words("bind", List.of("*"));
    private static final Setting<String> PASSWORD =
            Setting.text("requirepass", "").secret();

    private final Config config = new Config(List.of(PORT, BIND, PASSWORD));

    @TempDir
    Path folder;

    @Test
    void commandLineWinsOverStdinWhichWinsOverTheFile() throws IOException {
        String file = write("redis.conf", "port 1\nbind a\nrequirepass file");

        load("port 2\nbind b c", file, "--port", "3", "-");

        assertThat(config.printed().values()).containsExactly("3", "b c", "file");
    }

    @Test
    void commandLineValuesAreTakenLiterally() {
        load("", "--requirepass", "--a \"é", "--port 7", "--bind", "a", "-::1");

        assertThat(config.printed().values()).containsExactly("7", "a -::1", "--a \"\303\251");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesSavedOnWindows(String charset) throws IOException {
        Path file = folder.resolve("redis.conf");
        Files.writeString(file, "\uFEFFPORT\t1\r\n  # it's é\r\nrequirepass é\r\n", Charset.forName(charset));

        load("", file.toString());

        assertThat(config.printed().values()).containsExactly("1", "*", "\303\251");
    }

    @Test
    void quotesCarryAnyByte() {
        assertThat(LineSplitter.split("a \"\\xff\\n\\\" \\xg\" 'it\\'s\\n' \"\" \205#\240"))
                .containsExactly("a", "\377\n\" xg", "it's\\n", "", "\205#\240");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            requirpass x        | unknown directive 'requirpass': did you mean 'requirepass'?
            requirepass=hunter2 | unknown directive 'requirepass=': did you mean 'requirepass VALUE'?
            zzzzzz x            | unknown directive 'zzzzzz'
            port x              | port 'x': argument couldn't be parsed into an integer
            port 1 # mine       | port takes one value, not 3: a comment needs a line of its own
            requirepass "a      | unbalanced quotes
            requirepass "a"b    | a closing quote must be followed by a space
            include missing     | can't read missing: no such file
            """)
    void refusalNamesTheLineAndTheCause(String line, String cause) {
        assertThatThrownBy(() -> load("# first\n" + line, "-")).hasMessage("standard input:2: " + cause);
    }

    @Test
    void wildcardIncludesInNameOrder() throws IOException {
        write("b.conf", "port 2");
        write("a.conf", "port 1\nbind a");

        load("", "--include", folder + "/*.conf", "--include", folder + "/none/*.conf");

        assertThat(config.printed().values()).containsExactly("2", "a", "");
    }

    @Test
    void fileThatIncludesItselfIsRefused() throws IOException {
        String file = write("loop.conf", "include " + folder.resolve("loop.conf"));

        assertThatThrownBy(() -> load("", file)).hasMessageEndingWith("does a file include itself?");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, ISO_8859_1).toString();
    }

    private void load(String stdin, String... arguments) {
        ConfigLoader.load(
                config, CommandLine.parse(List.of(arguments)), new ByteArrayInputStream(stdin.getBytes(ISO_8859_1)));
    }
}
