package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Valkey has Redis 7.2's texts, and Redis 7.0 shows that what is allowed has not changed. */
final class AclRepliesTest {
    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @AutoClose
    private static final Server VALKEY = Launch.valkey().start();

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    private static final String FRESH = "FLUSHALL; ACL DELUSER u; ACL LOG RESET; ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ACL WHOAMI; ACL USERS; ACL GETUSER u; ACL SETUSER u; ACL USERS; ACL DELUSER u u v; ACL DELUSER u default",
                "ACL SETUSER 'u v'; ACL SETUSER u on bogus; ACL USERS; ACL SETUSER u +nope; ACL SETUSER u -@nope; ACL SETUSER u +; ACL SETUSER u ''",
                "ACL SETUSER u ~* ~a; ACL SETUSER u &* &a; ACL SETUSER u %X~a; ACL SETUSER u %~a; ACL SETUSER u '~a b'; ACL SETUSER u '&a b'",
                "ACL SETUSER u +config|get|a; ACL SETUSER u +config|nope; ACL SETUSER u -select|0; ACL SETUSER u +get|a|b; ACL SETUSER u +select|",
                "ACL SETUSER u (+get; ACL SETUSER u ); ACL SETUSER u (on); ACL SETUSER u (+get (+set)); ACL SETUSER u ( ~* ~a )",
                "ACL CAT nope; ACL CAT a b; ACL GENPASS 0; ACL GENPASS 4097; ACL GENPASS x; ACL LOG x; ACL LOG 1 2; ACL LOG -1; ACL LOG",
                "ACL SETUSER u >a >b; AUTH u a; ACL SETUSER u on +acl <b; AUTH u b; AUTH U a; AUTH u a; ACL WHOAMI; GET k; RESET; ACL WHOAMI",
                "ACL SETUSER u on nopass +@all ~a* %R~r* &c*; AUTH u x; GET b; SET r 1; GET r; MGET a b; CONFIG GET maxmemory; SORT a BY w*; SORT a GET #x*",
                "ACL SETUSER u +@all %R~r %W~w; ACL DRYRUN u COPY r w; ACL DRYRUN u COPY w r; ACL DRYRUN u GET; ACL DRYRUN u nope; ACL DRYRUN v GET k; ACL DRYRUN u CONFIG nope",
                "ACL SETUSER u +mget ~a (+mget ~a ~b) (+get ~c); ACL DRYRUN u MGET a b c; ACL DRYRUN u MGET c; ACL DRYRUN u SET a b; ACL DRYRUN u GET c",
                "ACL SETUSER u on nopass +@all -incr ~a; AUTH u x; MULTI; INCR a; SET b 1; SET a 1; EXEC; GET a",
                "ACL SETUSER u on nopass +@all ~a; AUTH u x; MULTI; SET a 1; ACL SETUSER u -incr; INCR a; GET a; ACL SETUSER u resetkeys; GET a; EXEC",
                "ACL SETUSER u on nopass +multi; AUTH u x; MULTI; EXEC; MULTI",
                "ACL SETUSER u on nopass +@all; AUTH u x; ACL DELUSER u; PING",
                "ACL SETUSER u on nopass +@all &c*; AUTH u x; PUBLISH c1 d; PUBLISH d c; SPUBLISH c1 d; SPUBLISH d c; SUBSCRIBE c d; PSUBSCRIBE c1*; UNSUBSCRIBE d; PSUBSCRIBE c*",
                "ACL SETUSER u +@all &c (+subscribe &c &d); ACL DRYRUN u SUBSCRIBE c d e; ACL DRYRUN u SSUBSCRIBE d; ACL DRYRUN u SUNSUBSCRIBE d",
                "CLIENT KILL USER u; ACL SETUSER u; CLIENT KILL USER u"
            })
    void answersAsValkey(String requests) {
        assertThat(transcript(KERMES, requests)).isEqualTo(transcript(VALKEY, requests));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "on >a >b >a",
                "nopass >a",
                ">a nopass skip-sanitize-payload",
                "on >a ~k &c +get (+set) reset",
                "+get +SET -get +@Hash -hget +@hash",
                "+@all -config +config|get +client|id +client",
                "+select|0 +select|1 +select|0",
                "+select|0 -select",
                "+get allcommands -del",
                "%R~a %w~a %W~b %rw~c ~",
                "allkeys allchannels",
                "&a &b &a resetchannels &c",
                "(+get ~a) ( +set %W~b &c ) ()",
                "(+get) clearselectors"
            })
    void describesAUserAsValkey(String rules) {
        assertThat(description(KERMES, rules)).isEqualTo(description(VALKEY, rules));
    }

    @Test
    void allowsWhatRedisAndValkeyAllowUnderRandomRules() {
        List<String> rules = List.of(
                ("+@all -@all +@read -@read +@write -@write +@fast -@dangerous +@connection +get -get +set -set +config -config"
                                + " +config|get -config|set +select|1 -select +sort ~a* ~b %R~a* %W~a* %R~b %W~b %R~* resetkeys clearselectors")
                        .split(" "));
        List<String> requests = List.of(
                ("GET a1; GET b; SET a1 v; SET b v GET; STRLEN b; MGET a1 b; COPY a1 b; RENAME b a1; LPUSH b v; LPOP a1;"
                                + " BITFIELD b GET u1 0; BITFIELD b OVERFLOW SAT INCRBY u1 0 1; SORT a1 STORE b; ZUNIONSTORE b 1 a1; BLPOP a1 b 0;"
                                + " SORT a1 STORE c BY store alpha; GEORADIUS a1 0 0 1 m STORE b; CONFIG GET a; CONFIG SET a b; SELECT 1; SELECT 2; OBJECT FREQ b; FLUSHALL; AUTH a")
                        .split("; "));
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Supplier<String> some =
                    () -> random.ints(5, 0, rules.size()).mapToObj(rules::get).collect(Collectors.joining(" "));
            String setUp =
                    "ACL SETUSER u " + some.get() + " (" + some.get().replace("clearselectors", "") + ") " + some.get();
            List<String> allowed = allowed(KERMES, setUp, requests);

            assertThat(allowed)
                    .as("seed %d: %s", seed, setUp)
                    .isEqualTo(allowed(REDIS, setUp, requests))
                    .isEqualTo(allowed(VALKEY, setUp, requests));
        }
    }

    @Test
    void logsRefusalsAsValkey() {
        assertThat(logAfterRefusals(KERMES)).hasSize(5).isEqualTo(logAfterRefusals(VALKEY));
    }

    private static String transcript(Server server, String requests) {
        return Transcript.of(server.connect(), FRESH + requests).replaceFirst("\r\n:[01]", "");
    }

    /** Valkey has dropped the flags about payloads, and has added rules about databases. */
    private static String description(Server server, String rules) {
        transcript(server, "ACL SETUSER u " + rules);
        Map<String, Reply> user = server.call("ACL", "GETUSER", "u").asMap();
        return Stream.of("passwords", "commands", "keys", "channels")
                        .map(user::get)
                        .toList()
                + server.call("ACL", "LIST").texts().getLast().replaceAll(" ((skip-)?sanitize-payload|alldbs)", "");
    }

    private static List<String> allowed(Server server, String setUp, List<String> requests) {
        transcript(server, setUp);
        try (Client client = server.connect()) {
            return requests.stream()
                    .filter(request -> client.call(List.of(("ACL DRYRUN u " + request).split(" ")))
                            .equals(Reply.OK))
                    .toList();
        }
    }

    private static List<Map<String, Reply>> logAfterRefusals(Server server) {
        transcript(
                server,
                "ACL SETUSER u on >p +get +multi ~a; AUTH u q; HELLO 2 AUTH v q; AUTH u p; GET b; PING; GET b; MULTI; PING");
        return server.call("ACL", "LOG").items().stream()
                .map(entry -> {
                    Map<String, Reply> fields = new LinkedHashMap<>(entry.asMap());
                    Stream.of("age-seconds", "client-info", "entry-id", "timestamp-created", "timestamp-last-updated")
                            .forEach(varying -> fields.computeIfPresent(
                                    varying,
                                    (_, value) -> Reply.status(value.type().name())));
                    return fields;
                })
                .toList();
    }
}
