package io.kermes.dataplane.keyspace;

/** Which keys go when memory is full. The volatile policies take only keys that have an expiry time. */
public enum EvictionPolicy {
    VOLATILE_LRU(KeySet.EXPIRING, Order.LEAST_RECENT),
    VOLATILE_LFU(KeySet.EXPIRING, Order.LEAST_FREQUENT),
    VOLATILE_RANDOM(KeySet.EXPIRING, Order.RANDOM),
    VOLATILE_TTL(KeySet.EXPIRING, Order.SOONEST_TO_EXPIRE),
    ALLKEYS_LRU(KeySet.ALL, Order.LEAST_RECENT),
    ALLKEYS_LFU(KeySet.ALL, Order.LEAST_FREQUENT),
    ALLKEYS_RANDOM(KeySet.ALL, Order.RANDOM),
    NOEVICTION(KeySet.ALL, Order.NONE);

    final KeySet candidates;
    final Order order;

    enum Order {
        LEAST_RECENT,
        LEAST_FREQUENT,
        SOONEST_TO_EXPIRE,
        RANDOM,
        NONE
    }

    EvictionPolicy(KeySet candidates, Order order) {
        this.candidates = candidates;
        this.order = order;
    }

    public boolean countsUses() {
        return order == Order.LEAST_FREQUENT;
    }
}
