package io.kermes.dataplane.command.acl;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.RespWriter;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ACL subcommands that change no user. */
@Family(Group.SERVER)
final class QueryCommands {
    private static final int DEFAULT_PASSWORD_BITS = 256;
    private static final int MAX_PASSWORD_BITS = 4096;
    private static final int BITS_PER_DIGIT = 4;
    private static final int DEFAULT_LOG_ENTRIES = 10;
    private static final double MS_PER_SECOND = 1000;

    private final Users users;
    private final DenialLog log;
    private final CommandTable table;

    QueryCommands(Users users, DenialLog log, CommandTable table) {
        this.users = users;
        this.log = log;
        this.table = table;
    }

    @Spec(
            name = "acl|whoami",
            arity = 2,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Gives the name of this connection's user.")
    void whoAmI(Call call) {
        call.reply().bulk(call.client().user().name());
    }

    @Spec(
            name = "acl|cat",
            arity = -2,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "[category]",
            summary = "Gives the categories, or the commands in one.")
    void categories(Call call) {
        Slice name = optionalArgument(call);
        if (name == null) {
            call.reply().bulks(Stream.of(Category.values()).map(Values::nameOf).toList());
            return;
        }
        Category category = CommandRules.category(CommandError.quoted(name))
                .orElseThrow(() -> CommandError.of("Unknown category '" + CommandError.quoted(name) + "'"));
        call.reply()
                .bulks(table.allWithSubcommands().stream()
                        .filter(command -> command.isIn(category))
                        .map(Command::name)
                        .toList());
    }

    @Spec(
            name = "acl|genpass",
            arity = -2,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "[bits]",
            summary = "Gives a random password in hexadecimal, of 256 bits unless told otherwise.")
    void generatePassword(Call call) {
        long bits = optionalArgument(call) == null ? DEFAULT_PASSWORD_BITS : call.longArg(2);
        if (bits <= 0 || bits > MAX_PASSWORD_BITS) {
            throw CommandError.of(
                    "ACL GENPASS argument must be the number of bits for the output password, a positive number up to "
                            + MAX_PASSWORD_BITS);
        }
        byte[] bytes = new byte[Math.ceilDiv((int) bits, Byte.SIZE)];
        new SecureRandom().nextBytes(bytes);
        call.reply().bulk(HexFormat.of().formatHex(bytes).substring(0, Math.ceilDiv((int) bits, BITS_PER_DIGIT)));
    }

    @Spec(
            name = "acl|dryrun",
            arity = -4,
            since = "7.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "username command [arg [arg ...]]",
            summary = "Says whether a user may run a request, without running it.")
    void dryRun(Call call) {
        Account user = users.named(call.arg(2));
        if (user == null) {
            throw CommandError.of("User '" + CommandError.quoted(call.arg(2)) + "' not found");
        }
        try (Arguments words = new Arguments()) {
            words.assign(call.words().listFrom(3));
            Command command = commandOf(words);
            Denial denial = user.check(command, words);
            if (denial == null) {
                call.reply().ok();
            } else {
                call.reply().bulk(denial.detailed(user, command, words));
            }
        }
    }

    @Spec(
            name = "acl|log",
            arity = -2,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "[count | RESET]",
            summary = "Gives the latest refused requests and logins, or forgets them.")
    void log(Call call) {
        Slice argument = optionalArgument(call);
        if (argument != null && argument.is("reset")) {
            log.clear();
            call.reply().ok();
            return;
        }
        List<DenialLog.Item> items = log.latest(argument == null ? DEFAULT_LOG_ENTRIES : Math.max(call.longArg(2), 0));
        call.reply().array(items.size());
        items.forEach(item -> write(call.reply(), item, call.nowMs()));
    }

    private Command commandOf(Arguments words) {
        Command command = table.find(words);
        if (command == null) {
            throw CommandError.of("Command '" + CommandError.quoted(words.get(0)) + "' not found");
        }
        if (!command.accepts(words.count())) {
            throw CommandError.wrongArity(command.name());
        }
        return command;
    }

    private static @Nullable Slice optionalArgument(Call call) {
        if (call.argCount() > 3) {
            throw CommandError.badSubcommand(call);
        }
        return call.argCount() == 3 ? call.arg(2) : null;
    }

    private static void write(RespWriter reply, DenialLog.Item item, long nowMs) {
        reply.map(10);
        reply.field("count").integer(item.count());
        reply.field("reason").bulk(Values.nameOf(item.refusal().reason()));
        reply.field("context").bulk(item.refusal().context());
        reply.field("object").bulk(item.refusal().subject());
        reply.field("username").bulk(item.refusal().username());
        reply.field("age-seconds").floating((nowMs - item.updatedMs()) / MS_PER_SECOND);
        reply.field("client-info").bulk(item.clientInfo());
        reply.field("entry-id").integer(item.id());
        reply.field("timestamp-created").integer(item.createdMs());
        reply.field("timestamp-last-updated").integer(item.updatedMs());
    }
}
