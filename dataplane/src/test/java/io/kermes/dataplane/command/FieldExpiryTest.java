package io.kermes.dataplane.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldExpiryTest {
    @AutoClose
    private final LocalServer server = new LocalServer();

    @BeforeEach
    void fill() {
        server.run("HSET h brief 1 later 2 lasting 3");
        server.run("HPEXPIRE h 10 FIELDS 1 brief");
        server.run("HPEXPIRE h 5000 FIELDS 1 later");
    }

    @Test
    void aFieldIsGoneOnceItsTimeHasPassed() {
        server.nowMs += 10;
        assertThat(server.run("HLEN h")).isEqualTo(":3\r\n");
        server.nowMs++;
        assertThat(server.run("HTTL h FIELDS 3 brief later lasting")).isEqualTo("*3\r\n:-2\r\n:5\r\n:-1\r\n");
    }

    @Test
    void settingAFieldEndsItsExpiryAndAddingToItDoesNot() {
        server.run("HSET h brief 5");
        server.run("HINCRBY h later 1");
        assertThat(server.run("HPTTL h FIELDS 2 brief later")).isEqualTo("*2\r\n:-1\r\n:5000\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DBSIZE", "RENAME h other", "COPY h other", "MOVE h 1", "SWAPDB 0 1"})
    void aHashThatNobodyAsksForGoesWithItsLastFieldWhereverItIs(String move) {
        server.run("HDEL h lasting");
        server.run(move);
        server.nowMs += 5001;
        server.finishChores();

        assertThat(server.keyspace.database(0).size()
                        + server.keyspace.database(1).size())
                .isZero();
    }
}
