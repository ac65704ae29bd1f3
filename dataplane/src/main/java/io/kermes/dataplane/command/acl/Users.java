package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.log.Log;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The users by name. There is always one named {@code default}, as which every client starts. */
final class Users {
    static final String DEFAULT = "default";

    private final RuleContext context;
    private final Account defaultUser;
    private final SortedMap<String, Account> byName = new TreeMap<>();
    private final List<Consumer<Account>> changeListeners = new ArrayList<>();
    private long footprintBytes;

    Users(RuleContext context) {
        this.context = context;
        defaultUser = new Account(DEFAULT, defaultProfile());
        byName.put(DEFAULT, defaultUser);
        footprintBytes = Footprint.of(DEFAULT, defaultUser.profile());
    }

    static String checkedName(String name) {
        if (!RuleText.isOneWord(name)) {
            throw new RuleError("Usernames can't contain spaces or null characters");
        }
        return name;
    }

    /** The listener also hears of a user that has been removed. */
    void onChange(Consumer<Account> listener) {
        changeListeners.add(listener);
    }

    Account defaultUser() {
        return defaultUser;
    }

    @Nullable
    Account named(CharSequence name) {
        // A longer one is no user's, and need not be copied to the heap to find that out.
        return name.length() > footprintBytes ? null : byName.get(name.toString());
    }

    boolean contains(Account account) {
        return account.equals(byName.get(account.name()));
    }

    /** In order of name. */
    List<Account> all() {
        return List.copyOf(byName.values());
    }

    /** A profile in use never changes, so another thread can describe these. */
    Map<String, Profile> profiles() {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        byName.forEach((name, account) -> profiles.put(name, account.profile()));
        return profiles;
    }

    /** A profile to change and {@link #put}. */
    Profile draft(String name) {
        Account account = byName.get(name);
        return account == null ? new Profile(context) : account.profile().copy();
    }

    void put(String name, Profile profile) {
        Account known = byName.get(name);
        Footprint.checked(footprintBytes
                + Footprint.of(name, profile)
                - (known == null ? 0 : Footprint.of(name, known.profile())));
        store(name, profile);
    }

    void remove(Account account) {
        byName.remove(account.name());
        footprintBytes -= Footprint.of(account.name(), account.profile());
        // What is left of a transaction that removed its own user is refused.
        account.setProfile(new Profile(context));
        changeListeners.forEach(listener -> listener.accept(account));
    }

    /** The default user is changed in place; all others are new. The caller has checked the footprint. */
    void replaceAll(Map<String, Profile> profiles) {
        all().stream().filter(account -> !account.equals(defaultUser)).forEach(this::remove);
        if (!profiles.containsKey(DEFAULT)) {
            restoreDefaultUser();
        }
        profiles.forEach(this::store);
    }

    void applyRequiredPassword() {
        store(DEFAULT, withRequiredPassword(draft(DEFAULT)));
    }

    private void store(String name, Profile profile) {
        footprintBytes += Footprint.of(name, profile);
        Account known = byName.get(name);
        if (known == null) {
            byName.put(name, new Account(name, profile));
            return;
        }
        footprintBytes -= Footprint.of(name, known.profile());
        known.setProfile(profile);
        changeListeners.forEach(listener -> listener.accept(known));
    }

    /** A file that was cut short would otherwise open the server without a word. */
    private void restoreDefaultUser() {
        boolean wasGuarded = !defaultUser.profile().admitsAnyone() || !defaultUser.isUnrestricted();
        store(DEFAULT, defaultProfile());
        if (wasGuarded && defaultUser.profile().admitsAnyone()) {
            Log.warning(
                    "The ACL file has no line for the user 'default', which may now do everything with no password");
        }
    }

    /** What the default user is when no line describes it. */
    Profile defaultProfile() {
        Profile profile = new Profile(context);
        Stream.of("on", "~*", "&*", "+@all").forEach(profile::apply);
        return withRequiredPassword(profile);
    }

    private Profile withRequiredPassword(Profile profile) {
        String password = context.config().get(AccessSettings.PASSWORD);
        profile.apply("resetpass");
        profile.apply(password.isEmpty() ? "nopass" : ">" + password);
        return profile;
    }
}
