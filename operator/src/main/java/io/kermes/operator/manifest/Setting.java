package io.kermes.operator.manifest;

import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisResource;

/**
 * A directive that {@code spec.config} takes.
 *
 * @param serverDefault as CONFIG GET prints it
 */
record Setting(String name, String serverDefault, Syntax syntax, boolean isLive) {
    static Setting live(String name, Object serverDefault, Syntax syntax) {
        return new Setting(name, serverDefault.toString(), syntax, true);
    }

    static Setting atStart(String name, Object serverDefault, Syntax syntax) {
        return new Setting(name, serverDefault.toString(), syntax, false);
    }

    boolean appliesTo(RedisResource resource) {
        return resource instanceof RedisCluster ? !name.equals("databases") : !name.startsWith("cluster-");
    }
}
