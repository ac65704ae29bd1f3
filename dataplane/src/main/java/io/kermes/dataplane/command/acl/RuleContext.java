package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.config.Config;

/** What the meaning of a rule depends on: the commands that exist, and {@code acl-pubsub-default}. */
record RuleContext(CommandTable table, Config config) {
    boolean startsWithAllChannels() {
        return config.get(AccessSettings.CHANNELS_DEFAULT) == AccessSettings.ChannelsDefault.ALLCHANNELS;
    }
}
