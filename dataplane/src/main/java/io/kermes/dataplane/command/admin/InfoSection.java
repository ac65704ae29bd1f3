package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.memory.Slice;
import java.util.Locale;

/** The sections of INFO, in order. */
public enum InfoSection {
    SERVER("Server"),
    CLIENTS("Clients"),
    MEMORY("Memory"),
    PERSISTENCE("Persistence"),
    STATS("Stats"),
    REPLICATION("Replication"),
    CPU("CPU"),
    MODULES("Modules"),
    COMMANDSTATS("Commandstats"),
    ERRORSTATS("Errorstats"),
    LATENCYSTATS("Latencystats"),
    CLUSTER("Cluster"),
    KEYSPACE("Keyspace"),
    SENTINEL("Sentinel");

    private final String title;

    InfoSection(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    boolean isDefault() {
        return this != COMMANDSTATS && this != LATENCYSTATS;
    }

    boolean isChosenBy(Slice word) {
        return word.is(title.toLowerCase(Locale.ROOT))
                || word.is("all")
                || word.is("everything")
                || (word.is("default") && isDefault());
    }
}
