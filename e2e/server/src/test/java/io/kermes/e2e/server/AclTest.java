package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AclTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client admin = KERMES.connect();

    @AutoClose
    private final Client app = KERMES.connect();

    @BeforeEach
    void logInTheApp() {
        admin.call("ACL", "SETUSER", "app", "reset", "on", ">hunter2", "+@all", "~app:*", "&app:*");
        admin.call("ACL", "LOG", "RESET");
        admin.call("CONFIG", "RESETSTAT");
        assertThat(app.call("AUTH", "app", "hunter2")).isEqualTo(Reply.OK);
    }

    @Test
    void deletingAUserClosesItsClients() {
        assertThat(admin.call("CLIENT", "LIST").text()).contains(" user=app ");
        assertThat(admin.call("ACL", "DELUSER", "app")).isEqualTo(Reply.integer(1));
        assertThat(app.readUntilClosed()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SUBSCRIBE", "PSUBSCRIBE", "SSUBSCRIBE"})
    void subscriberIsClosedOnlyWhenNoSelectorHasItsChannel(String subscribe) {
        app.call(subscribe, "app:*");
        admin.call("ACL", "SETUSER", "app", "resetchannels", "(&app:*)");
        assertThat(app.call("PING").texts()).contains("pong");

        admin.call("ACL", "SETUSER", "app", "clearselectors", "&other");
        assertThat(app.readUntilClosed()).isEmpty();
    }

    @Test
    void clientKillChoosesByUser() {
        assertThat(admin.call("CLIENT", "KILL", "USER", "app").asLong()).isPositive();
        assertThat(app.readUntilClosed()).isEmpty();
        assertThat(admin.call("ACL", "WHOAMI").text()).isEqualTo("default");
    }

    @Test
    void transactionThatDeletesItsUserRunsNoFurther() {
        app.sendRaw("MULTI\r\nACL DELUSER app\r\nSET app:late 1\r\nEXEC\r\n");

        assertThat(app.readUntilClosed()).contains("-NOPERM ");
        assertThat(admin.call("EXISTS", "app:late")).isEqualTo(Reply.integer(0));
    }

    @Test
    void blockedClientThatLostItsKeyGetsNoElement() {
        app.send("BLPOP", "app:queue", 0);
        await().until(() ->
                admin.fields("INFO", "clients").get("blocked_clients").equals("1"));
        admin.call("ACL", "SETUSER", "app", "resetkeys");
        admin.call("RPUSH", "app:queue", "job");

        assertThat(app.read()).isEqualTo(Reply.error("NOPERM No permissions to access a key"));
        assertThat(admin.call("LPOP", "app:queue").text()).isEqualTo("job");
    }

    @Test
    void scriptHasOnlyItsCallersRights() {
        assertThat(app.call("EVAL", "return redis.call('SET', 'foreign', 1)", 0).text())
                .startsWith("ERR ACL failure in script: No permissions to access a key");
        assertThat(app.call(
                        "EVAL", "return {redis.acl_check_cmd('GET', 'app:1'), redis.acl_check_cmd('GET', 'other')}", 0))
                .isEqualTo(Reply.array(Reply.integer(1), Reply.NULL_BULK));

        assertThat(admin.call("EXISTS", "foreign")).isEqualTo(Reply.integer(0));
        assertThat(admin.call("ACL", "LOG").items())
                .extracting(entry -> entry.asMap().get("context").text())
                .containsExactly("lua");
    }

    @Test
    void consumerNamedLikeTheKeywordHidesNoStream() {
        admin.call("ACL", "SETUSER", "app", "~STREAMS");

        assertThat(app.call(List.of("XREADGROUP NOACK NOACK GROUP g streams STREAMS foreign >".split(" ")))
                        .text())
                .startsWith("NOPERM");
    }

    @Test
    void infoCountsEachKindOfRefusal() {
        admin.call("ACL", "SETUSER", "app", "-ping");
        Stream.of("AUTH app no", "PING", "PING", "GET a", "GET b", "GET c")
                .forEach(request -> app.call(List.of(request.split(" "))));

        assertThat(admin.fields("INFO", "stats"))
                .containsEntry("acl_access_denied_auth", "1")
                .containsEntry("acl_access_denied_cmd", "2")
                .containsEntry("acl_access_denied_key", "3")
                .containsEntry("acl_access_denied_channel", "0");
    }

    @Test
    void passwordsShowNowhere() {
        Stream<Reply> replies = Stream.of(
                app.call("AUTH", "app", "hunter3"),
                app.call("ACL", "SETUSER", "app", "<hunter3"),
                app.call("ACL", "SETUSER", "app", "#hunter3"),
                app.call("ACL", "SETUSER", "app", "(+get", ">hunter3)"),
                app.call("ACL", "SETUSER", "app", "(>hunter3"),
                app.call("ACL", "LIST"),
                app.call("ACL", "LOG"));

        assertThat(replies.toList() + KERMES.log()).contains("WRONGPASS").doesNotContain("hunter");
    }

    @Test
    void oversizedRulesAreRefusedWhole() {
        assertThat(admin.call("ACL", "SETUSER", "app", "off", "~" + "k".repeat(17 << 20))
                        .text())
                .contains("limit of 16 MiB");
        assertThat(app.call("AUTH", "app", "hunter2")).isEqualTo(Reply.OK);
    }

    @Test
    void generatedPasswordsHaveTheBitsAskedFor() {
        assertThat(admin.call("ACL", "GENPASS").text())
                .matches("[0-9a-f]{64}")
                .isNotEqualTo(admin.call("ACL", "GENPASS").text());
        assertThat(admin.call("ACL", "GENPASS", 9).text()).hasSize(3);
    }
}
