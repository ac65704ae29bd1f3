package io.kermes.dataplane.command.acl;

/** What was refused, in the order in which it is checked. */
enum Reason {
    AUTH("auth"),
    COMMAND("cmd"),
    KEY("key"),
    CHANNEL("channel");

    final String infoField;

    Reason(String suffix) {
        infoField = "acl_access_denied_" + suffix;
    }
}
