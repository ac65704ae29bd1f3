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
    SENTINEL("Sentinel"),

    /** What other commands tell, such as CLUSTER INFO and SLOWLOG. The metrics read it, and INFO never shows it. */
    UNLISTED("Unlisted");

    private final String title;

    InfoSection(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    boolean isDefault() {
        return this != COMMANDSTATS && this != LATENCYSTATS && this != UNLISTED;
    }

    boolean isChosenBy(Slice word) {
        if (this == UNLISTED) {
            return false;
        }
        return word.is(title.toLowerCase(Locale.ROOT))
                || word.is("all")
                || word.is("everything")
                || (word.is("default") && isDefault());
    }
}
