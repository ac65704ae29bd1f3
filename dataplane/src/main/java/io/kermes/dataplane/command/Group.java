package io.kermes.dataplane.command;

import org.jspecify.annotations.Nullable;

/** The chapters of the command reference. Most put their commands in an ACL category. */
public enum Group {
    STRING("string", Category.STRING),
    GENERIC("generic", Category.KEYSPACE),
    CONNECTION("connection", Category.CONNECTION),
    SERVER("server", null),
    CLUSTER("cluster", null);

    private final String docsName;
    private final @Nullable Category category;

    Group(String docsName, @Nullable Category category) {
        this.docsName = docsName;
        this.category = category;
    }

    public String docsName() {
        return docsName;
    }

    @Nullable
    Category category() {
        return category;
    }
}
