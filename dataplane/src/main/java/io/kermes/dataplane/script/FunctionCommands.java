package io.kermes.dataplane.script;

import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.Set;

/** Looking after the libraries, and the function that is running. */
@Family(Group.SCRIPTING)
final class FunctionCommands {
    private static final String ENGINE = "LUA";

    private final Catalog libraries;
    private final Supervisor supervisor;

    FunctionCommands(Catalog libraries, Supervisor supervisor) {
        this.libraries = libraries;
        this.supervisor = supervisor;
    }

    @Spec(
            name = "function|load",
            arity = -3,
            since = "7.0.0",
            flags = {WRITE, DENYOOM, NOSCRIPT},
            syntax = "[REPLACE] function-code",
            summary = "Adds a library of functions, and gives its name.")
    void load(Call call) {
        int last = call.argCount() - 1;
        for (int index = 2; index < last; index++) {
            if (!call.arg(index).is("replace")) {
                throw CommandError.of("Unknown option given: " + CommandError.quoted(call.arg(index)));
            }
        }
        call.reply().bulk(libraries.load(call.arg(last), last > 2));
        call.changedQuietly();
    }

    @Spec(
            name = "function|delete",
            arity = 3,
            since = "7.0.0",
            flags = {WRITE, NOSCRIPT},
            syntax = "library-name",
            summary = "Removes a library with all its functions.")
    void delete(Call call) {
        libraries.delete(call.arg(2));
        call.changedQuietly();
        call.reply().ok();
    }

    @Spec(
            name = "function|flush",
            arity = -2,
            since = "7.0.0",
            flags = {WRITE, NOSCRIPT},
            syntax = "[ASYNC | SYNC]",
            summary = "Removes every library.")
    void flush(Call call) {
        if (call.argCount() > 3) {
            throw CommandError.badSubcommand(call);
        }
        if (!call.argsFrom(2).allMatch(ScriptCommands::isFlushMode)) {
            throw CommandError.of("FUNCTION FLUSH only supports SYNC|ASYNC option");
        }
        libraries.clear();
        call.changedQuietly();
        call.reply().ok();
    }

    @Spec(
            name = "function|list",
            arity = -2,
            since = "7.0.0",
            flags = NOSCRIPT,
            syntax = "[LIBRARYNAME library-name-pattern] [WITHCODE]",
            summary = "Describes the libraries and their functions.")
    void list(Call call) {
        boolean withCode = false;
        Slice pattern = null;
        for (int index = 2; index < call.argCount(); index++) {
            Slice word = call.arg(index);
            if (!withCode && word.is("withcode")) {
                withCode = true;
            } else if (pattern != null || !word.is("libraryname")) {
                throw CommandError.of("Unknown argument " + CommandError.quoted(word));
            } else if (++index == call.argCount()) {
                throw CommandError.of("library name argument was not given");
            } else {
                pattern = call.arg(index);
            }
        }
        describeAll(call.reply(), pattern == null ? "*" : pattern, withCode);
    }

    @Spec(
            name = "function|stats",
            arity = 2,
            since = "7.0.0",
            flags = {NOSCRIPT, ALLOW_BUSY},
            summary = "Describes the function that is running, and counts the libraries and functions.")
    void stats(Call call) {
        Execution running = supervisor.running(Script.Kind.FUNCTION);
        RespWriter reply = call.reply();
        reply.map(2);
        reply.field("running_script");
        if (running == null) {
            reply.nil();
        } else {
            describe(reply, running);
        }
        reply.field("engines").map(1);
        reply.field(ENGINE).map(2);
        reply.field("libraries_count").integer(libraries.all().size());
        reply.field("functions_count").integer(libraries.functionCount());
    }

    @Spec(
            name = "function|kill",
            arity = 2,
            since = "7.0.0",
            flags = {NOSCRIPT, ALLOW_BUSY},
            summary = "Stops a function that has run for too long, unless it has written.")
    void kill(Call call) {
        supervisor.kill(Script.Kind.FUNCTION);
        call.reply().ok();
    }

    private void describeAll(RespWriter reply, CharSequence pattern, boolean withCode) {
        List<Library> chosen = libraries.all().stream()
                .filter(library -> Glob.matches(pattern, library.name()))
                .toList();
        reply.array(chosen.size());
        for (Library library : chosen) {
            reply.map(withCode ? 4 : 3);
            reply.field("library_name").bulk(library.name());
            reply.field("engine").bulk(ENGINE);
            reply.field("functions").array(library.members().size());
            library.members().forEach(member -> describe(reply, library, member));
            if (withCode) {
                library.writeCode(reply.field("library_code"));
            }
        }
    }

    private static void describe(RespWriter reply, Library library, Library.Member member) {
        Set<ScriptFlag> flags = member.script().traits().flags();
        reply.map(3);
        reply.field("name").bulk(member.script().name());
        library.writeDescription(member, reply.field("description"));
        reply.field("flags").set(flags.size());
        flags.forEach(flag -> reply.status(flag.label()));
    }

    private void describe(RespWriter reply, Execution running) {
        reply.map(3);
        reply.field("name").bulk(running.script.name());
        reply.field("command").array(running.call.argCount());
        running.call.argsFrom(0).forEach(reply::bulk);
        reply.field("duration_ms").integer(supervisor.elapsedMs(running));
    }
}
