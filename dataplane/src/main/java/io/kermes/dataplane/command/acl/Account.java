package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.User;
import io.kermes.dataplane.resp.Arguments;
import org.jspecify.annotations.Nullable;

/** A user of this server. Its clients hold on to it, and so meet a new profile at their next request. */
final class Account implements User {
    private final String name;
    private Profile profile;
    private boolean unrestricted;

    Account(String name, Profile profile) {
        this.name = name;
        this.profile = profile;
        setProfile(profile);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean mayRun(Command command, Arguments words) {
        return check(command, words) == null;
    }

    @Override
    public boolean mayReadAnyKey(Call call) {
        return profile.selectors().stream()
                .anyMatch(selector -> selector.keys().allowReadingAll()
                        && selector.check(call.command(), call.words(), call.keys()) == null);
    }

    boolean maySubscribe(CharSequence channel, boolean isPattern) {
        return profile.selectors().stream()
                .anyMatch(selector -> selector.channels().allow(channel, isPattern));
    }

    Profile profile() {
        return profile;
    }

    void setProfile(Profile next) {
        profile = next;
        unrestricted = next.selectors().stream().anyMatch(Selector::allowsAll);
    }

    boolean isUnrestricted() {
        return unrestricted;
    }

    @Nullable
    Denial check(Command command, Arguments words) {
        KeyPositions keys = new KeyPositions();
        command.locateKeys(words, keys);
        return check(command, words, keys);
    }

    /** Null if one selector allows the whole request. */
    @Nullable
    Denial check(Command command, Arguments words, KeyPositions keys) {
        Denial furthest = Denial.COMMAND;
        for (Selector selector : profile.selectors()) {
            Denial denial = selector.check(command, words, keys);
            if (denial == null) {
                return null;
            }
            furthest = denial.cameFurtherThan(furthest) ? denial : furthest;
        }
        return furthest;
    }
}
