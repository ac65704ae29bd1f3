package io.kermes.operator.manifest;

import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.api.RedisSentinel;

/** The names of a resource's objects. */
public final class Names {
    private Names() {}

    public static String shard(RedisResource resource, int index) {
        return primaries(resource) + (resource instanceof RedisSentinel ? "-data" : "-shard-" + index);
    }

    /** Their StatefulSet and their Service. */
    public static String sentinels(RedisResource resource) {
        return primaries(resource) + "-sentinel";
    }

    /** Where the password is, whether the user supplied it or not. */
    public static Auth auth(RedisResource resource) {
        Auth supplied = resource.getSpec().auth();
        return supplied != null ? supplied : new Auth(primaries(resource) + "-auth", Auth.DEFAULT_KEY);
    }

    static String primaries(RedisResource resource) {
        return resource.getMetadata().getName();
    }

    static String replicas(RedisResource resource) {
        return primaries(resource) + "-replicas";
    }

    static String nodes(RedisResource resource) {
        return primaries(resource) + "-nodes";
    }

    static String config(RedisResource resource) {
        return primaries(resource) + "-config";
    }
}
