package io.kermes.dataplane.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeStreamTest {
    private final LocalServer server = new LocalServer();
    private final List<String> effects = new ArrayList<>();

    @BeforeEach
    void subscribe() {
        server.run("SET lasting 1");
        server.run("SET brief 1 PX 10");
        server.keyspace
                .changes()
                .subscribe(unit -> IntStream.range(0, unit.count())
                        .mapToObj(i -> unit.command(i)
                                .toString()
                                .replaceAll("[*$]\\d+\r\n", "")
                                .replace("\r\n", " ")
                                .strip())
                        .forEach(effects::add));
    }

    @AfterEach
    void close() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "SET k v, SET k v",
        "SET k v NX GET EX 5, SET k v PXAT 1005000",
        "PSETEX k 5 v, SET k v PXAT 1000005",
        "GETSET lasting v, SET lasting v",
        "GETDEL lasting, DEL lasting",
        "XADD k * f v, XADD k 1000000-0 f v",
        "GETEX lasting EX 1, PEXPIREAT lasting 1001000",
        "GETEX brief PERSIST, PERSIST brief",
        "EXPIRE lasting 2 NX, PEXPIREAT lasting 1002000",
        "EXPIRE lasting -1, DEL lasting",
        "INCRBYFLOAT lasting 0.5, SET lasting 1.5 KEEPTTL",
        "MSET a 1 b 2 c 3 d 4 e 5, MSET a 1 b 2 c 3 d 4 e 5"
    })
    void aWriteEntersAsAnEffectThatNeedsNoClock(String request, String effect) {
        server.run(request);
        assertThat(effects).containsExactly(effect);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET lasting", "SET lasting 2 NX", "DEL missing", "PERSIST lasting", "INCRBY lasting x"})
    void whatChangesNothingDoesNotEnter(String request) {
        server.run(request);
        assertThat(effects).isEmpty();
    }

    @Test
    void aRenamedCommandEntersUnderItsOriginalName() {
        server.table.rename("mset", "put");
        server.table.rename("xgroup", "team");
        server.run("PUT a 1\nTEAM CREATE s g 0 MKSTREAM");
        assertThat(effects)
                .map(effect -> effect.split(" ", 2)[0].toLowerCase(Locale.ROOT))
                .containsExactly("mset", "xgroup");
    }

    @Test
    void anExpiredKeyIsDeletedBeforeTheWriteThatFindsIt() {
        server.nowMs += 11;
        assertThat(server.run("INCR brief")).isEqualTo(":1\r\n");
        assertThat(effects).containsExactly("DEL brief", "INCR brief");
    }
}
