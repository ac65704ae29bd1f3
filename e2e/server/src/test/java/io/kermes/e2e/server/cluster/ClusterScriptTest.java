package io.kermes.e2e.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The keys b and f are on the first node, and a is on the second. */
class ClusterScriptTest {
    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server node = cluster.start(Launch.kermes());

    @Test
    void scriptStaysOnItsNodeAndIfDeclaredInItsSlot() {
        cluster.start(Launch.kermes());
        cluster.form();
        String twoSlots = "redis.call('set', 'b', 1) return redis.call('set', 'f', 1)";

        assertThat(node.call("EVAL", "return 1", 1, "a").text()).startsWith("MOVED");
        assertThat(eval("return redis.call('get', 'a')")).startsWith("ERR Script attempted to access a non local key");
        assertThat(eval("return redis.call('mget', 'b', 'f')")).contains("don't hash to the same slot");
        assertThat(eval(twoSlots)).isEqualTo("OK");
        assertThat(eval("#!lua\n" + twoSlots)).contains("do not hash to the same slot");
        assertThat(eval("#!lua flags=allow-cross-slot-keys\n" + twoSlots)).isEqualTo("OK");
        assertThat(eval("#!lua flags=no-cluster\nreturn 1")).contains("'no-cluster' flag is set");
    }

    private String eval(String script) {
        return node.call("EVAL", script, 0).text();
    }
}
