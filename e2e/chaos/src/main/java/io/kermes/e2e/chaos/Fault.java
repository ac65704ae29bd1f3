package io.kermes.e2e.chaos;

/** What a round does to a shard. {@link Cluster#heal()} undoes it. Clients reach every server through any partition. */
enum Fault {
    KILL_PRIMARY("kill the primary"),
    RESTART_PRIMARY("kill the primary, and start it at once"),
    KILL_REPLICA("kill a replica"),
    KILL_SHARD("kill every copy"),
    KILL_PRIMARY_OF_LAGGARD("cut off a replica, then kill the primary"),
    WIPE_PRIMARY("restart the primary with no data"),
    WIPE_REPLICA("restart a replica with no data"),
    FREEZE_PRIMARY("freeze the primary"),
    ISOLATE_PRIMARY("cut off the primary"),
    ISOLATE_MAJORITY("cut off the primary with a replica"),
    DEAFEN_PRIMARY("drop packets to the primary"),
    MUTE_PRIMARY("drop packets from the primary"),
    HAND_OVER("CLUSTER FAILOVER");

    private final String title;

    Fault(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }
}
