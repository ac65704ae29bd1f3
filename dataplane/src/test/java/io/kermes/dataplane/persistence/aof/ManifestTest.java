package io.kermes.dataplane.persistence.aof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.persistence.aof.Manifest.Part;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestTest {
    @Test
    void writesOddNamesAsRedisDoes() throws IOException {
        String fromRedis = """
                file "a \\"b\\xe9'#.aof.1.base.rdb" seq 1 type b
                file "a \\"b\\xe9'#.aof.1.incr.aof" seq 1 type i
                """;
        String name = "a \"b\u00e9'#.aof";
        Manifest started = Manifest.EMPTY.withNewIncrement(name);
        Manifest manifest = started.rebasedOn(
                started.nextBase(name, true), started.increments().getFirst());

        assertThat(manifest.text()).isEqualTo(fromRedis);
        assertThat(Manifest.parse(fromRedis)).isEqualTo(manifest);
    }

    @Test
    void passesOverCommentsAndUnknownKeys() throws IOException {
        Manifest manifest = Manifest.parse("""
                # it's a comment
                file old seq 1 type h
                type i FILE next seq 7 startoffset 10 endoffset 20\r

                file first seq 2 type b
                """);

        assertThat(manifest.parts()).containsExactly(new Part("first", 2), new Part("next", 7));
        assertThat(manifest.history()).containsExactly(new Part("old", 1));
    }

    @Test
    void rewriteKeepsOnlyWhatWasAppendedSinceItBegan() throws IOException {
        Manifest during = Manifest.parse("file a seq 1 type b\nfile x seq 1 type h\nfile a.4.incr.aof seq 4 type i\n")
                .withNewIncrement("a");

        assertThat(during.rebasedOn(
                                during.nextBase("a", false), during.increments().getLast())
                        .text())
                .isEqualTo("file a.2.base.aof seq 2 type b\nfile a.5.incr.aof seq 5 type i\n");
    }

    @Test
    void newPartsNeverTakeAListedName() throws IOException {
        Manifest manifest = Manifest.parse("file a.2.base.rdb seq 1 type b\nfile a.1.incr.aof seq 1 type h\n");

        assertThat(manifest.nextBase("a", true)).isEqualTo(new Part("a.3.base.rdb", 3));
        assertThat(manifest.withNewIncrement("a").increments()).containsExactly(new Part("a.2.incr.aof", 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            file ../b seq 2 type i | names ../b, which is not a file of the manifest's folder
            file .. seq 2 type i   | names .., which is not a file of the manifest's folder
            file a seq 2 type h    | names a a second time
            file b seq 1 type i    | has an increment out of order
            file b seq 1 type b    | names a second base
            file b seq 0 type i    | has a seq that is not a positive number of up to 18 digits
            file b seq 2 type x    | has the unknown type x
            file b seq 2           | lacks the key type
            file b seq 2 type      | has a key with no value
            file b file c          | repeats the key file
            file "b seq 2 type i   | is badly quoted: unbalanced quotes
            """)
    void refusesABadLineByOffsetAndCause(String line, String cause) {
        assertThatThrownBy(() -> Manifest.parse("file z seq 1 type b\nfile a seq 1 type i\n" + line + "\n"))
                .isInstanceOf(DamagedFileException.class)
                .hasMessage("at offset 40: line 3 " + cause);
    }

    @Test
    void refusesAManifestThatIsEmptyOrCutShort() {
        assertThatThrownBy(() -> Manifest.parse("")).hasMessageContaining("lists no file");
        assertThatThrownBy(() -> Manifest.parse("file a seq 1 type b")).hasMessageContaining("cut short");
    }
}
