package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.Setting;
import java.util.List;

/** Settings of who may use the server. */
public final class AccessSettings {
    /** Empty for none. It also holds what {@code requirepass-file} gave. */
    public static final Setting<String> PASSWORD =
            Setting.text("requirepass", "").secret();

    static final Setting<String> PASSWORD_FILE =
            Setting.text("requirepass-file", "").startupOnly();
    public static final Setting<Boolean> PROTECTED_MODE = Setting.bool("protected-mode", true);
    static final Setting<List<Directive>> USERS = Setting.repeated("user");
    static final Setting<String> FILE = Setting.text("aclfile", "").startupOnly();
    static final Setting<Integer> LOG_MAX_ENTRIES = Setting.integer("acllog-max-len", 128, 0, Integer.MAX_VALUE);
    static final Setting<ChannelsDefault> CHANNELS_DEFAULT =
            Setting.choice("acl-pubsub-default", ChannelsDefault.RESETCHANNELS);

    public static final List<Setting<?>> ALL =
            List.of(PASSWORD, PASSWORD_FILE, PROTECTED_MODE, USERS, FILE, LOG_MAX_ENTRIES, CHANNELS_DEFAULT);

    enum ChannelsDefault {
        ALLCHANNELS,
        RESETCHANNELS
    }

    private AccessSettings() {}
}
