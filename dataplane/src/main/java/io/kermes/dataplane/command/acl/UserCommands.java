package io.kermes.dataplane.command.acl;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.stream.Stream;

/** Making, showing and removing users. */
@Family(Group.SERVER)
final class UserCommands {
    private final Users users;
    private final Revocations revocations;

    UserCommands(Users users, Revocations revocations) {
        this.users = users;
        this.revocations = revocations;
    }

    @Spec(
            name = "acl|setuser",
            arity = -3,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "username [rule [rule ...]]",
            summary = "Makes or changes a user. If one rule is refused, none is applied.")
    void setUser(Call call) {
        try {
            Footprint.checked(Footprint.ofRules(call.argsFrom(2)));
            String name = Users.checkedName(call.arg(2).toString());
            Profile profile = users.draft(name);
            RuleText.joinSelectors(call.argsFrom(3).map(Slice::toString).toList())
                    .forEach(rule -> apply(rule, profile));
            revocations.onBehalfOf(call.client(), () -> users.put(name, profile));
        } catch (RuleError refusal) {
            throw CommandError.of(refusal.reason());
        }
        call.reply().ok();
    }

    @Spec(
            name = "acl|deluser",
            arity = -3,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "username [username ...]",
            summary = "Removes users, and closes their connections.")
    void deleteUsers(Call call) {
        List<Account> doomed = call.argsFrom(2)
                .flatMap(name -> Stream.ofNullable(users.named(name)))
                .distinct()
                .toList();
        if (doomed.contains(users.defaultUser())) {
            throw CommandError.of("The 'default' user cannot be removed");
        }
        revocations.onBehalfOf(call.client(), () -> doomed.forEach(users::remove));
        call.reply().integer(doomed.size());
    }

    @Spec(
            name = "acl|getuser",
            arity = 3,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "username",
            summary = "Gives a user's flags, password hashes and permissions, or nil.")
    void getUser(Call call) {
        RespWriter reply = call.reply();
        Account user = users.named(call.arg(2));
        if (user == null) {
            reply.nil();
            return;
        }
        List<String> flags = user.profile().flags();
        List<Selector> selectors = user.profile().selectors();
        reply.map(6);
        reply.field("flags").set(flags.size());
        flags.forEach(reply::bulk);
        reply.field("passwords").bulks(user.profile().passwords().hashes());
        writeFields(reply, selectors.getFirst());
        reply.field("selectors").array(selectors.size() - 1L);
        for (Selector selector : selectors.subList(1, selectors.size())) {
            reply.map(3);
            writeFields(reply, selector);
        }
    }

    @Spec(
            name = "acl|list",
            arity = 2,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Gives each user as a line of an ACL file.")
    void list(Call call) {
        call.reply()
                .bulks(users.all().stream()
                        .map(user -> UserLines.format(user.name(), user.profile()))
                        .toList());
    }

    @Spec(
            name = "acl|users",
            arity = 2,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Gives the users' names.")
    void names(Call call) {
        call.reply().bulks(users.all().stream().map(Account::name).toList());
    }

    private static void apply(String rule, Profile profile) {
        try {
            profile.apply(rule);
        } catch (RuleError refusal) {
            throw CommandError.of(
                    "Error in ACL SETUSER modifier '" + RuleText.redacted(rule) + "': " + refusal.reason());
        }
    }

    private static void writeFields(RespWriter reply, Selector selector) {
        reply.field("commands").bulk(String.join(" ", selector.commands().describe()));
        reply.field("keys").bulk(String.join(" ", selector.keys().describe()));
        reply.field("channels").bulk(String.join(" ", selector.channels().describe()));
    }
}
